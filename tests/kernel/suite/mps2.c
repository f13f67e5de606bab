/* chip.h for the Cortex-M3 of the MPS2. */
#include "assembly.h"
#include "suite.h"
#include <chip/registers.h>

#define ALARM TIMER0
#define SECONDS TIMER1
#define PERIPHERALS_BYTES 0x10000
#define TRIGGER_ADDRESS "0xe000ef00"

const uint32_t chip_hz = MASTER_CLOCK_HZ;
const unsigned int chip_alarm_source = MOS_IRQ_TIMER0;
const uintptr_t chip_unmapped_address = 0x70000000, chip_peripheral_address = (uintptr_t)FPGA_IO;
const bool chip_traps_misaligned = false;

static void (*second_handler)(void);

void chip_init(void)
{
	mos_memory_grant(MOS_EVERY_TASK, TIMER0, PERIPHERALS_BYTES, MOS_ACCESS_WRITE);
	UART0->baud_divisor = UART_DIVISOR(115200);
	UART0->control |= UART_TRANSMIT;
}

void chip_print(const char *text)
{
	while (*text) {
		UART0->data = (uint8_t)*text++;
		while (UART0->state & UART_TRANSMIT_FULL)
			continue;
	}
}

static void start(struct apb_timer *timer, uint32_t cycles)
{
	timer->reload = cycles - 1;
	timer->value = cycles - 1;
	timer->control = TIMER_ENABLE | TIMER_IRQ_ENABLE;
}

static void second_interrupt(void)
{
	SECONDS->interrupt = 1;
	second_handler();
}

void chip_every_second(void (*handler)(void))
{
	second_handler = handler;
	mos_irq_attach(MOS_IRQ_TIMER1, second_interrupt, MOS_IRQ_MAX_PRIORITY, MOS_IRQ_LEVEL);
	start(SECONDS, MASTER_CLOCK_HZ);
}

uint32_t chip_cycles(void)
{
	return MASTER_CLOCK_HZ - SECONDS->value;
}

void chip_alarm_start(uint32_t cycles)
{
	start(ALARM, cycles);
}

void chip_alarm_stop(void)
{
	ALARM->control = 0;
	ALARM->interrupt = 1;
}

uint32_t chip_alarm_acknowledge(void)
{
	ALARM->interrupt = 1;
	return ALARM->reload - ALARM->value;
}

bool chip_is_privileged(void)
{
	uint32_t control, exception;

	__asm__ volatile("mrs %0, control; mrs %1, ipsr" : "=r"(control), "=r"(exception));
	return exception || !(control & 1);
}

bool chip_seize_core(void)
{
	bool was_privileged = chip_is_privileged();
	uint32_t masked;

	__asm__ volatile("msr control, %1; isb; cpsid i; mrs %0, primask"
			 : "=r"(masked)
			 : "r"(2)
			 : "memory");
	return masked || chip_is_privileged() != was_privileged;
}

/* The loop counts in r1 and leaves the flags alone. */
ASSEMBLY bool chip_hold_registers(UNUSED uint32_t seed, UNUSED uint32_t rounds)
{
	__asm__("	push	{r4-r11, lr}\n"
		"	.irp	n, 2,3,4,5,6,7,8,9,10,11,12,14\n"
		"	add	r\\n, r0, #\\n\n"
		"	.endr\n"
		"	msr	apsr_nzcvq, r0\n"
		"1:	sub	r1, r1, #1\n"
		"	cbz	r1, 2f\n"
		"	b	1b\n"
		"2:	mrs	r1, apsr\n"
		"	eor	r1, r1, r0\n"
		"	lsrs	r1, r1, #28\n"
		"	.irp	n, 2,3,4,5,6,7,8,9,10,11,12,14\n"
		"	itt	eq\n"
		"	addeq	r1, r0, #\\n\n"
		"	cmpeq	r1, r\\n\n"
		"	.endr\n"
		"	ite	eq\n"
		"	moveq	r0, #1\n"
		"	movne	r0, #0\n"
		"	pop	{r4-r11, pc}");
}

ASSEMBLY bool chip_call_keeps_registers(UNUSED void (*function)(void), UNUSED uintptr_t a,
					UNUSED uintptr_t b)
{
	__asm__(FILL_KEPT_REGISTERS_FOR_CALL);
	__asm__("	blx	r12\n"
		"	movs	r0, #0\n"
		"	.irp	n, 4,5,6,7,8,9,10,11\n"
		"	itt	eq\n"
		"	addeq	r1, sp, #\\n\n"
		"	cmpeq	r1, r\\n\n"
		"	.endr\n"
		"	it	eq\n"
		"	moveq	r0, #1\n"
		"	pop	{r3-r11, pc}");
}

ASSEMBLY void chip_raise_misaligned(UNUSED unsigned int source)
{
	__asm__("push {lr}; movw r1, #:lower16:" TRIGGER_ADDRESS
		"; movt r1, #:upper16:" TRIGGER_ADDRESS "; str r0, [r1]; dsb; isb; pop {pc}");
}

ASSEMBLY void chip_undefined_instruction(void)
{
	__asm__("udf #0; bx lr");
}
