/* The clocks, the PIT, the timer/counters and the real-time timer. */
#include "board.h"

#define WAVE BIT(15)
#define RESTART_AT_C BIT(14)
#define START (BIT(0) | BIT(2))
#define SLOW_TICK 1467 /* cycles */

static volatile uint32_t interrupts;

static uint32_t pit_count(void)
{
	return PIT(PIT_PIIR) & 0xfffff;
}

static void start_tc(unsigned channel, uint32_t mode, uint32_t limit)
{
	PMC(PMC_PCER) = BIT(12 + channel);
	TC(channel, TC_CMR) = mode;
	TC(channel, TC_RC) = limit;
	TC(channel, TC_CCR) = START;
}

CASE(crystal_is_measured_and_pll_takes_time_to_lock)
{
	CHECK_EQUAL(PMC(PMC_MCFR), BIT(16) | 9000);
	PMC(PMC_MCKR) = 5;
	PMC(PMC_PLLR) = 0x00481c0e;
	CHECK_EQUAL(PMC(PMC_SR) & BIT(2), 0);
	stopwatch();
	while (!(PMC(PMC_SR) & BIT(2)))
		;
	CHECK_RANGE(stopwatch(), 27 * 281 - 100, 28 * 282 + 100); /* at 9.216 MHz */
	PMC(PMC_MCKR) = 7;
}

CASE(pit_period_is_one_more_than_its_limit)
{
	start_tc(0, 0, 0);
	PIT(PIT_MR) = PIT_ON | 9;
	while (PIT(PIT_PIIR) >> 20 < 500)
		;
	CHECK_RANGE(TC(0, TC_CV) * 2, 500 * 160, 500 * 160 + 60);
	CHECK_EQUAL(PIT(PIT_SR), 1);
}

CASE(reading_pivr_clears_the_periods_but_not_the_count)
{
	PIT(PIT_MR) = PIT_ON | 999;
	while (PIT(PIT_PIIR) < (3 << 20) + 500)
		;
	CHECK_EQUAL(PIT(PIT_PIVR) >> 20, 3);
	CHECK_RANGE(PIT(PIT_PIIR), 500, 520);
	CHECK_EQUAL(PIT(PIT_SR), 0);
}

CASE(new_pit_limit_governs_the_running_period)
{
	PIT(PIT_MR) = PIT_ON | 99;
	PIT(PIT_MR) = PIT_ON | 999;
	while (pit_count() < 900)
		;
	CHECK_EQUAL(PIT(PIT_SR), 0);
	PIT(PIT_MR) = PIT_ON | 99; /* already passed */
	while (pit_count() >= 900)
		;
	CHECK_EQUAL(PIT(PIT_SR), 0);
	while (!PIT(PIT_SR))
		;
	CHECK_RANGE(PIT(PIT_PIIR), BIT(20), BIT(20) + 2);
}

CASE(pit_stops_at_the_end_of_its_period)
{
	PIT(PIT_MR) = PIT_ON | 999;
	PIT(PIT_MR) = 999;
	while (!PIT(PIT_SR))
		;
	for (volatile unsigned i = 0; i < 100; i++)
		;
	CHECK_EQUAL(PIT(PIT_PIIR), BIT(20));
}

CASE(tc_dividers)
{
	static const uint32_t dividers[] = {2, 8, 32, 128, 1024};

	for (unsigned i = 0; i < 5; i++) {
		start_tc(1, i, 0);
		wait_cycles(100 * 1024);
		CHECK_RANGE(TC(1, TC_CV) * dividers[i], 99 * 1024, 101 * 1024);
	}
}

static void count_compare(void)
{
	interrupts += TC(0, TC_SR) >> 4 & 1;
}

CASE(tc_interrupts_at_each_restart)
{
	attach(12, 0, count_compare);
	start_tc(0, WAVE | RESTART_AT_C, 999);
	TC(0, TC_IER) = BIT(4);
	set_control(ALL_OPEN);
	wait_cycles(50 * 2000 + 1000);
	CHECK_EQUAL(interrupts, 50);
}

CASE(tc_overflows_stops_and_turns)
{
	start_tc(0, 0, 0);
	start_tc(1, WAVE | BIT(6), 300);
	start_tc(2, WAVE | RESTART_AT_C | BIT(13) | 2, 3000);
	wait_cycles(4500 * 32);
	CHECK_RANGE(TC(2, TC_CV), 1490, 1500);
	CHECK_EQUAL(TC(0, TC_SR) & 1, 1);
	CHECK_EQUAL(TC(0, TC_SR) & 1, 0);
	CHECK_EQUAL(TC(1, TC_CV), 300);
}

CASE(tc_output_clocks_another_channel)
{
	TC(0, TC_BMR) = 2 << 2;
	start_tc(1, 6, 0);
	start_tc(0, WAVE | RESTART_AT_C | 1 << 16 | 2 << 18, 499);
	TC(0, TC_RA) = 250;
	wait_cycles(40 * 1000);
	CHECK_EQUAL(TC(1, TC_CV), 39); /* the first edge does the trigger's reset */
}

CASE(tc_stands_still_without_its_clock)
{
	start_tc(0, 0, 0);
	PMC(PMC_PCDR) = BIT(12);
	wait_cycles(10000);
	PMC(PMC_PCER) = BIT(12);
	CHECK_RANGE(TC(0, TC_CV), 1, 30);
}

CASE(rtt_counts_rings_and_clears_late)
{
	stopwatch();
	RTT(RTT_AR) = 9;
	RTT(RTT_MR) = BIT(18) | BIT(16) | 32;
	while (!(AIC(AIC_IPR) & BIT(1)))
		;
	CHECK_RANGE(stopwatch(), 320 * SLOW_TICK, 323 * SLOW_TICK);
	CHECK_EQUAL(RTT(RTT_VR), 10);
	CHECK_EQUAL(RTT(RTT_SR), 3);
	CHECK_EQUAL(RTT(RTT_SR), 3);
	wait_cycles(2 * SLOW_TICK);
	CHECK_EQUAL(RTT(RTT_SR), 0);
}
