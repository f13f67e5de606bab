/*
 * Kernel overhead. Each span holds one run of overhead_switch(), so the host can take the cost of
 * measuring out of every activity.
 */
#include "kernel/call/check.h"
#include "kernel/stats/hooks.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

/* The clock is coarser than a span, so several are timed in a row. */
#define CALIBRATION_SPANS 3
#define CALIBRATION_ROUNDS 8

static struct {
	uint32_t since;
	enum mos_activity now;
	struct mos_stats_overhead sums;
} overhead MOS_KERNEL_BSS;

/* There may have been a switch. Idle may sleep in a call, so its calls are idle time too. */
static enum mos_activity for_current_task(enum mos_activity activity)
{
	if (kernel.current != &idle_task)
		return activity == MOS_ACTIVITY_IDLE ? MOS_ACTIVITY_TASKS : activity;
	if (activity == MOS_ACTIVITY_TASKS || (activity == MOS_ACTIVITY_CALLS && !kernel.holds))
		return MOS_ACTIVITY_IDLE;
	return activity;
}

/* One copy, so that every span costs the same. */
IN_HOT_MEMORY __attribute__((noinline, flatten)) enum mos_activity
overhead_switch(enum mos_activity activity)
{
	enum mos_activity outer = overhead.now;
	struct mos_stats_activity *sum = &overhead.sums.activity[outer];
	uint32_t cycles = clock_cycles();

	sum->cycles += cycles - overhead.since;
	sum->spans++;
	overhead.since = cycles;
	overhead.now = for_current_task(activity);
	return outer;
}

static void calibrate(void)
{
	for (unsigned int round = 0; round < CALIBRATION_ROUNDS; round++) {
		window_open();

		enum mos_activity outer = overhead_switch(MOS_ACTIVITY_CALIBRATION);

#pragma GCC unroll 4
		for (unsigned int span = 1; span < CALIBRATION_SPANS; span++)
			overhead_switch(MOS_ACTIVITY_CALIBRATION);
		overhead_switch(outer);
	}
}

int sys_stats_overhead(struct mos_stats_overhead *record)
{
	if (bad_output(record))
		return -EFAULT;
	calibrate();
	for (unsigned int activity = 0; activity < MOS_ACTIVITIES; activity++) {
		window_open();
		record->activity[activity] = overhead.sums.activity[activity];
	}
	return sched_return(0);
}
