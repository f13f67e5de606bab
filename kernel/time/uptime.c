/* Time since boot, counted in clock cycles so that the tick's rounded period does not matter. */
#include "kernel/call/check.h"
#include "kernel/time/clock.h"

static uint64_t uptime MOS_KERNEL_BSS;

uint64_t clock_uptime(void)
{
	uptime += (uint32_t)(clock_cycles() - (uint32_t)uptime);
	return uptime;
}

int sys_uptime_read(uint64_t *cycles)
{
	if (bad_output(cycles))
		return -EFAULT;
	*cycles = clock_uptime();
	return 0;
}

/* The rest runs in the caller, so that the long division masks nothing. */

uint64_t mos_time_uptime_cycles(void)
{
	uint64_t cycles = 0;

	mos_uptime_read(&cycles);
	return cycles;
}

uint64_t mos_time_uptime_us(void)
{
	const uint64_t unit_cycles = ARCH_CLOCK_NUMERATOR;
	const uint64_t unit_us = ARCH_CLOCK_DENOMINATOR * 1000000ull;
	uint64_t cycles = mos_time_uptime_cycles();

	return cycles / unit_cycles * unit_us + cycles % unit_cycles * unit_us / unit_cycles;
}
