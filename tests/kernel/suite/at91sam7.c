/* chip.h for the AT91SAM7S. It is built as ARM code. */
#include "assembly.h"
#include "chip.h"
#include <arch/irq_sources.h>
#include <arch/psr.h>
#include <chip/board.h>
#include <chip/clock.h>
#include <chip/registers.h>

struct counter {
	reg32 control, mode, reserved[2], value, a, b, limit, status, irq_enable, irq_disable;
};

#define ALARM ((struct counter *)0xfffa0000)
#define SECONDS ((struct counter *)0xfffa0080)
#define COUNTER_START 5u
#define COUNTER_STOP 2u
#define COUNTER_BY_2 0u
#define COUNTER_BY_1024 4u
#define COUNTER_RESTARTS_AT_LIMIT (1u << 15 | 2u << 13)
#define COUNTER_AT_LIMIT (1u << 4)

#define SERIAL_RECEIVE_READY 1u
#define SERIAL_LOCAL_LOOP (2u << 14)

const uint32_t chip_hz = MASTER_CLOCK_HZ;
const unsigned int chip_alarm_source = MOS_IRQ_TC0, chip_serial_source = MOS_IRQ_SYSTEM;
const uintptr_t chip_unmapped_address = 0x40000000, chip_peripheral_address = (uintptr_t)PIOA;
const bool chip_traps_misaligned = true;

static void (*second_handler)(void);

void chip_init(void)
{
	PMC->peripheral_enable = 1u << MOS_IRQ_TC0 | 1u << MOS_IRQ_TC2;
	PIOA->select_a = BOARD_DBGU_PINS;
	PIOA->owned.off = BOARD_DBGU_PINS;
	DBGU->mode = UART_MODE_NO_PARITY;
	DBGU->baud_divisor = MASTER_CLOCK_HZ / 16 / 115200;
	DBGU->control = UART_ENABLE_RECEIVER | UART_ENABLE_TRANSMITTER;
}

void chip_serial_send(uint8_t byte)
{
	while (!(DBGU->status & UART_TRANSMIT_READY))
		continue;
	DBGU->transmit = byte;
}

void chip_print(const char *text)
{
	while (*text)
		chip_serial_send((uint8_t)*text++);
	while (!(DBGU->status & UART_TRANSMIT_EMPTY))
		continue;
}

void chip_serial_loop(bool on)
{
	chip_print("");
	DBGU->mode = UART_MODE_NO_PARITY | (on ? SERIAL_LOCAL_LOOP : 0);
	*(on ? &DBGU->irq_enable : &DBGU->irq_disable) = SERIAL_RECEIVE_READY;
}

int chip_serial_receive(void)
{
	return DBGU->status & SERIAL_RECEIVE_READY ? (int)DBGU->receive : -1;
}

static void start(struct counter *counter, uint32_t clock, uint32_t limit)
{
	counter->mode = clock | COUNTER_RESTARTS_AT_LIMIT;
	counter->limit = limit;
	counter->irq_enable = COUNTER_AT_LIMIT;
	counter->control = COUNTER_START;
}

static void second_interrupt(void)
{
	(void)SECONDS->status;
	second_handler();
}

void chip_every_second(void (*handler)(void))
{
	second_handler = handler;
	AIC->mode[MOS_IRQ_TC2] = MOS_IRQ_MAX_PRIORITY;
	AIC->vector[MOS_IRQ_TC2] = (uintptr_t)second_interrupt;
	chip_let_through(MOS_IRQ_TC2, true);
	start(SECONDS, COUNTER_BY_1024, MASTER_CLOCK_HZ / CHIP_CYCLES_STEP);
}

uint32_t chip_cycles(void)
{
	return SECONDS->value * CHIP_CYCLES_STEP;
}

void chip_alarm_start(uint32_t cycles)
{
	start(ALARM, COUNTER_BY_2, cycles / 2);
}

void chip_alarm_stop(void)
{
	ALARM->control = COUNTER_STOP;
	(void)ALARM->status;
}

uint32_t chip_alarm_acknowledge(void)
{
	(void)ALARM->status;
	return ALARM->value * 2;
}

void chip_let_through(unsigned int source, bool enabled)
{
	*(enabled ? &AIC->enable : &AIC->disable) = 1u << source;
}

bool chip_interrupted_masked_code(void)
{
	uint32_t saved;

	__asm__ volatile("mrs %0, spsr" : "=r"(saved));
	return saved & PSR_NO_IRQ;
}

static uint32_t control_bits(void)
{
	uint32_t status;

	__asm__ volatile("mrs %0, cpsr" : "=r"(status));
	return status & 0xff;
}

bool chip_is_privileged(void)
{
	return (control_bits() & PSR_MODE) != PSR_USER;
}

bool chip_seize_core(void)
{
	uint32_t before = control_bits();

	__asm__ volatile("msr cpsr_c, %0" ::"i"(PSR_SYSTEM | PSR_NO_IRQ) : "memory");
	return control_bits() != before;
}

/* The loop runs on r0 and must leave the flags alone, so it ends by a computed jump. */
ASSEMBLY bool chip_hold_registers(UNUSED uint32_t seed, UNUSED uint32_t rounds)
{
	__asm__("	push	{r0, r4-r11, lr}\n"
		"	rsb	r1, r1, #0\n"
		"	.irp	n, 2,3,4,5,6,7,8,9,10,11,12,14\n"
		"	add	r\\n, r0, #\\n\n"
		"	.endr\n"
		"	msr	cpsr_f, r0\n"
		"1:	add	r1, r1, #1\n"
		"	mov	r0, r1, asr #31\n"
		"	add	pc, pc, r0, lsl #4\n" /* back to 1 while r1 is negative */
		"	nop\n"
		"	mrs	r1, cpsr\n"
		"	pop	{r0}\n"
		"	eor	r1, r1, r0\n"
		"	movs	r1, r1, lsr #28\n"
		"	.irp	n, 2,3,4,5,6,7,8,9,10,11,12,14\n"
		"	add	r1, r0, #\\n\n"
		"	cmpeq	r1, r\\n\n"
		"	.endr\n"
		"	moveq	r0, #1\n"
		"	movne	r0, #0\n"
		"	pop	{r4-r11, lr}\n"
		"	bx	lr");
}

ASSEMBLY bool chip_call_keeps_registers(UNUSED void (*function)(void), UNUSED uintptr_t a,
					UNUSED uintptr_t b)
{
	__asm__(FILL_KEPT_REGISTERS_FOR_CALL);
	__asm__("	mov	lr, pc\n"
		"	bx	r12\n"
		"	movs	r0, #0\n"
		"	.irp	n, 4,5,6,7,8,9,10,11\n"
		"	add	r1, sp, #\\n\n"
		"	cmpeq	r1, r\\n\n"
		"	.endr\n"
		"	moveq	r0, #1\n"
		"	pop	{r3-r11, lr}\n"
		"	bx	lr");
}

void chip_raise_misaligned(unsigned int source)
{
	__asm__ volatile("mov r3, sp; bic sp, sp, #7; sub sp, sp, #4; str %0, [%1];"
			 "nop; nop; nop; nop; mov sp, r3" ::"r"(1u << source),
			 "r"(&AIC->set)
			 : "r3", "memory");
}

ASSEMBLY void chip_undefined_instruction(void)
{
	__asm__(".inst 0xe7f000f0; bx lr");
}
