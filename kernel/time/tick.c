/* The tick, and the calls that read or set the time. */
#include "kernel/call/check.h"
#include "kernel/stats/counters.h"
#include "kernel/time/clock.h"
#include "kernel/time/timeout.h"

#define MIN_TICK_HZ 10
#define MAX_TICK_HZ 10000

/* Even at the lowest rate this is far less than a wrap of the cycle count. */
#define TICKS_PER_WRAP_CHECK 128

static uint16_t tick_hz MOS_KERNEL_DATA = CONFIG_TICK_HZ;

static SLOW_PATH void carry_cycle_counts(void)
{
	clock_uptime();
	if (IS_ENABLED(CONFIG_STATS))
		stats_charge();
}

void kernel_tick(unsigned int elapsed)
{
	mos_ticks_t before = kernel.ticks;

	kernel.ticks = before + elapsed;
	if (IS_ENABLED(CONFIG_UPTIME) && unlikely((before ^ kernel.ticks) >= TICKS_PER_WRAP_CHECK))
		carry_cycle_counts();
	timeout_tick();
	if (IS_ENABLED(CONFIG_TIME_SLICING))
		slice_tick(elapsed);
}

uint32_t clock_cycles(void)
{
	return arch_cycles_at(kernel.ticks) + arch_cycles_since_tick();
}

unsigned int clock_tick_hz(void)
{
	return IS_ENABLED(CONFIG_RETUNE) ? tick_hz : CONFIG_TICK_HZ;
}

mos_ticks_t sys_time_ticks(void)
{
	return kernel.ticks;
}

uint32_t sys_time_cycles(void)
{
	return clock_cycles();
}

int sys_time_set_tick_rate(unsigned int hz)
{
	if (hz < MIN_TICK_HZ || hz > MAX_TICK_HZ)
		return -EINVAL;
	tick_hz = hz;
	arch_tick_set_rate(hz);
	return 0;
}
