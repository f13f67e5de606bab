/* USART0 and its PDC, talking to itself, and the PIO. */
#include "board.h"

#define LOOP_BACK (2 << 14)
#define CHARACTER 4160 /* cycles */
#define OVERRUN BIT(5)
#define TIMEOUT BIT(8)
#define END_OF_RECEIVE BIT(3)
#define BUFFERS_FULL BIT(12)

static void start_looped(uint32_t mode)
{
	start_usart0();
	USART0(US_MR) = mode | LOOP_BACK;
}

static uint32_t cycles_until(uint32_t status)
{
	uint32_t start = stopwatch();

	while (!(USART0(US_CSR) & status))
		;
	return stopwatch() - start;
}

CASE(character_time_follows_the_framing)
{
	static const struct {
		uint32_t mode, half_bits, received;
	} framings[] = {{0x8c0, 20, 0xff},
			{0x20c0, 24, 0xff},
			{0x800, 14, 0x1f},
			{BIT(19) | 0x8c0, 10, 0xff}};

	for (unsigned i = 0; i < 4; i++) {
		uint32_t cycles = framings[i].half_bits * 8 * 26;

		start_looped(framings[i].mode);
		USART0(US_THR) = 0xff;
		CHECK_RANGE(cycles_until(US_TXEMPTY), cycles - 64, cycles + 64);
		CHECK_EQUAL(USART0(US_RHR), framings[i].received);
	}
}

CASE(unread_character_is_overrun)
{
	start_looped(0x8c0);
	USART0(US_THR) = 'a';
	USART0(US_THR) = 'b';
	CHECK_EQUAL(USART0(US_CSR) & (US_TXRDY | US_TXEMPTY), 0);
	cycles_until(US_TXEMPTY);
	CHECK_EQUAL(USART0(US_RHR), 'b');
	CHECK_EQUAL(USART0(US_CSR) & (OVERRUN | US_RXRDY), OVERRUN);
	USART0(US_CR) = BIT(8);
	CHECK_EQUAL(USART0(US_CSR) & OVERRUN, 0);
}

CASE(timeout_counts_from_the_next_character)
{
	start_looped(0x8c0);
	USART0(US_RTOR) = 20;
	USART0(US_CR) = BIT(11);
	wait_cycles(5 * CHARACTER);
	USART0(US_THR) = 'a';
	CHECK_RANGE(cycles_until(TIMEOUT), 3 * CHARACTER - 64, 3 * CHARACTER + 64);
	USART0(US_CR) = BIT(11) | BIT(15);
	CHECK_RANGE(cycles_until(TIMEOUT), 2 * CHARACTER - 64, 2 * CHARACTER + 64);
}

CASE(pdc_chains_buffers_both_ways)
{
	static volatile uint32_t words[2];

	start_looped(0x8c0);
	CHECK_EQUAL(USART0(US_CSR) & 0x1818, 0x1818);
	USART0(US_RPR) = (uint32_t)&words[1];
	USART0(US_RCR) = 4;
	USART0(US_RNPR) = (uint32_t)&words[0];
	USART0(US_RNCR) = 4;
	USART0(US_TPR) = (uint32_t) "123";
	USART0(US_TCR) = 3;
	USART0(US_TNPR) = (uint32_t) "45678";
	USART0(US_TNCR) = 5;
	USART0(US_PTCR) = BIT(0) | BIT(8);
	CHECK_RANGE(cycles_until(END_OF_RECEIVE), 4 * CHARACTER - 64, 4 * CHARACTER + 64);
	CHECK_EQUAL(USART0(US_RNCR), 0);
	CHECK_EQUAL(USART0(US_CSR) & BUFFERS_FULL, 0);
	cycles_until(BUFFERS_FULL);
	CHECK_EQUAL(words[1], 0x34333231);
	CHECK_EQUAL(words[0], 0x38373635);
}

CASE(pio_drives_reads_and_notices_changes)
{
	PMC(PMC_PCER) = BIT(2);
	CHECK_EQUAL(PIO(PIO_PDSR), UINT32_MAX);
	PIO(PIO_IER) = BIT(1);
	PIO(PIO_OER) = BIT(0);
	CHECK_EQUAL(AIC(AIC_IPR) & BIT(2), 0);
	PIO(PIO_MDER) = BIT(1);
	PIO(PIO_OER) = BIT(1);
	CHECK_EQUAL(PIO(PIO_PDSR) & 7, 4);
	CHECK_EQUAL(AIC(AIC_IPR) & BIT(2), BIT(2));
	CHECK_EQUAL(PIO(PIO_ISR), 3);
	CHECK_EQUAL(AIC(AIC_IPR) & BIT(2), 0);
	PIO(PIO_OWER) = BIT(1);
	PIO(PIO_ODSR) = 3;
	CHECK_EQUAL(PIO(PIO_PDSR) & 7, 6);
}
