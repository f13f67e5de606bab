/* The AIC's part in an interrupt. Its registers lie within reach of a negative offset from 0. */

#define AIC_IVR_OFFSET (0xfffff100 - 0x100000000)
#define AIC_ISR_OFFSET (0xfffff108 - 0x100000000)
#define AIC_EOICR_OFFSET (0xfffff130 - 0x100000000)

/* Acknowledges the most urgent source and gives its handler. Register \zero holds 0. */
.macro chip_irq_begin handler, zero
	ldr	\handler, [\zero, #AIC_IVR_OFFSET]
.endm

.macro chip_irq_source number, base
	ldr	\number, [\base, #AIC_ISR_OFFSET]
.endm

.macro chip_irq_end zero
	str	\zero, [\zero, #AIC_EOICR_OFFSET]
.endm
