/* The tick, and the calls that read or set the time. */
#include "kernel/call/check.h"
#include "kernel/power/power.h"
#include "kernel/stats/counters.h"
#include "kernel/task/stack.h"
#include "kernel/time/clock.h"
#include "kernel/time/timeout.h"

#define MIN_TICK_HZ 10
#define MAX_TICK_HZ 10000

/* Even at the lowest rate this is far less than a wrap of the cycle count. */
#define TICKS_PER_WRAP_CHECK 128

static uint16_t tick_hz MOS_KERNEL_DATA = CONFIG_TICK_HZ;

/* The statistics read the clock at every switch, so each tick does a part of that work for them. */
#define KEEPS_TICK_CYCLES (IS_ENABLED(CONFIG_STATS) && IS_ENABLED(CONFIG_OPTIMIZE_SPEED))

static uint32_t cycles_at_tick MOS_KERNEL_BSS;

static SLOW_PATH void carry_cycle_counts(void)
{
	clock_uptime();
	if (IS_ENABLED(CONFIG_STATS))
		stats_charge();
}

void clock_advance(mos_ticks_t ticks)
{
	kernel.ticks += ticks;
	if (KEEPS_TICK_CYCLES)
		cycles_at_tick = arch_cycles_at(kernel.ticks);
}

void kernel_tick(unsigned int elapsed)
{
	mos_ticks_t before = kernel.ticks;

	clock_advance(elapsed);
	if (IS_ENABLED(CONFIG_UPTIME) && unlikely((before ^ kernel.ticks) >= TICKS_PER_WRAP_CHECK))
		carry_cycle_counts();
	if (IS_ENABLED(CONFIG_STACK_CHECK))
		stack_check_kernel();
	timeout_tick();
	if (IS_ENABLED(CONFIG_TIME_SLICING))
		slice_tick(elapsed);
}

uint32_t clock_cycles(void)
{
	if (KEEPS_TICK_CYCLES)
		return cycles_at_tick + arch_cycles_since_tick();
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
	if (!IS_ENABLED(CONFIG_WATCHDOG))
		return 0;
	watchdog_review(); /* its next feeding was planned in ticks of the old length */
	return sched_return(0);
}
