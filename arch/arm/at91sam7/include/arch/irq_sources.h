/* The interrupt sources of the AT91SAM7S. A peripheral's number also selects its clock. */
#ifndef ARCH_IRQ_SOURCES_H
#define ARCH_IRQ_SOURCES_H

#define MOS_IRQ_FIQ_PIN 0 /* for mos_fiq_attach() only */
#define MOS_IRQ_SYSTEM 1  /* the tick, shared with the DBGU and the other system blocks */
#define MOS_IRQ_PIOA 2
#define MOS_IRQ_ADC 4
#define MOS_IRQ_SPI 5
#define MOS_IRQ_USART0 6
#define MOS_IRQ_USART1 7
#define MOS_IRQ_SSC 8
#define MOS_IRQ_TWI 9
#define MOS_IRQ_PWM 10
#define MOS_IRQ_UDP 11
#define MOS_IRQ_TC0 12
#define MOS_IRQ_TC1 13
#define MOS_IRQ_TC2 14
#define MOS_IRQ_PIN0 30
#define MOS_IRQ_PIN1 31
#define MOS_IRQ_COUNT 32

/* Every port names three sources that MOS does not use, for mos_irq_raise(). */
#define MOS_IRQ_SPARE0 MOS_IRQ_SSC
#define MOS_IRQ_SPARE1 MOS_IRQ_TWI
#define MOS_IRQ_SPARE2 MOS_IRQ_PWM

#define MOS_IRQ_MAX_PRIORITY 7

#endif
