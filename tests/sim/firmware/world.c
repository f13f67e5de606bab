/* Firmware for the tests that act on the board from outside, or look at what a run leaves. */
#include "board.h"

#define LED BIT(18)
#define BUTTONS (BIT(19) | BIT(20))

volatile uint32_t phase;

static void sleep_for_ever(void)
{
	set_control(ALL_OPEN);
	for (;;)
		PMC(PMC_SCDR) = 1;
}

static void echo_byte(void)
{
	uint32_t errors = USART0(US_CSR);

	if (errors & US_RXRDY)
		USART0(US_THR) = USART0(US_RHR);
	USART0(US_CR) = BIT(8);
	if (errors & BIT(6))
		print("framing ");
	if (errors & BIT(7))
		print("parity ");
	if (errors & BIT(2))
		print("break ");
}

static void start_echo(uint32_t mode)
{
	start_usart0();
	USART0(US_MR) = mode;
	USART0(US_IER) = US_RXRDY | BIT(2);
	attach(6, 0, echo_byte);
}

CASE(echo)
{
	start_echo(0x8c0);
	sleep_for_ever();
}

CASE(echo_with_parity)
{
	start_echo(0xc0);
	sleep_for_ever();
}

CASE(echo_without_pin)
{
	start_echo(0x8c0);
	PIO(0) = BIT(5);
	sleep_for_ever();
}

static void tell_buttons(void)
{
	(void)PIO(PIO_ISR);
	print((char[]){'0' + (~PIO(PIO_PDSR) >> 19 & 3), '\0'});
}

static void tell_irq0(void)
{
	print("!");
}

CASE(buttons)
{
	PMC(PMC_PCER) = BIT(2);
	PIO(PIO_IER) = BUTTONS;
	attach(2, 1, tell_buttons);
	attach(30, AIC_EDGE, tell_irq0);
	print("ready ");
	sleep_for_ever();
}

static void toggle(void)
{
	(void)PIT(PIT_PIVR);
	PIO(PIO(PIO_ODSR) & LED ? PIO_CODR : PIO_SODR) = LED;
}

CASE(blink)
{
	WDT(WDT_MR) = BIT(15);
	PIO(PIO_SODR) = LED;
	PIO(PIO_OER) = LED;
	attach(1, 0, toggle);
	PIT(PIT_MR) = PIT_ON | PIT_INTERRUPTS | 299999;
	sleep_for_ever();
}

CASE(chatter)
{
	for (;;)
		print("chatter\n");
}

CASE(reset_pin_heeded)
{
	RSTC(RSTC_MR) = 0xa5000001;
	print((char[]){'0' + (RSTC(RSTC_SR) >> 8 & 7), '\0'});
	sleep_for_ever();
}

CASE(watchdog_left_running)
{
	PMC(PMC_MCKR) = 4; /* so that 16 s pass quickly */
	for (;;)
		;
}

/* 2 + 4 x @rounds cycles from the end of one MSR to the end of the next. */
static IN_SRAM __attribute__((noclone)) void mask_for(uint32_t rounds)
{
	__asm__ volatile("msr cpsr_c, #0x9f\n 1: subs %0, #1\n bne 1b\n nop\n nop\n nop\n"
			 "msr cpsr_c, #0x1f"
			 : "+r"(rounds)
			 :
			 : "cc");
}

CASE(masking)
{
	wait_cycles(10000);
	set_control(ALL_OPEN);
	phase = 1;
	mask_for(250);
	print("<");
	phase = 2;
	mask_for(100);
	print(">");

	set_control(ALL_MASKED);
	attach(1, 0, toggle);
	PIT(PIT_MR) = PIT_ON | PIT_INTERRUPTS | 99999;
	PMC(PMC_SCDR) = 1;
	set_control(ALL_OPEN);
}

/* The first of each pair has a condition that fails. */
static IN_SRAM void half_executed(void)
{
	__asm__ volatile("cmp r0, r0\n movne r0, r0\n moveq r0, r0\n bne 1f\n beq 1f\n nop\n 1:"
			 :
			 :
			 : "cc");
}

CASE(conditions)
{
	half_executed();
}

/* Runs random words as ARM and Thumb code. The watchdog starts the next round. */
CASE(wild_code)
{
	static KEPT_OVER_RESET uint32_t seed;

	for (uint32_t address = SRAM + 0x8000; address < SRAM + 0x8100; address += 4) {
		seed = seed * 1664525 + 1013904223;
		REG(address) = seed ^ seed >> 15;
	}
	WDT(WDT_MR) = 0xfff << 16 | BIT(13);
	((void (*)(uint32_t, uint32_t))(SRAM + 0x8000 + (seed >> 30)))(SRAM + 0x9000, seed);
}
