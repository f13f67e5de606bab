/* The monitor: a task that reports the statistics of any application. */
#include "kernel/task/task.h"
#include <mos/mos.h>

static void monitor_main(void *unused)
{
	mos_ticks_t last_report = mos_time_ticks();

	(void)unused;
	for (;;) {
		/* After a late report the interval counts from now: they never come in a burst. */
		if (mos_task_sleep_until(&last_report, MOS_MS(CONFIG_MONITOR_INTERVAL_MS)) < 0)
			last_report = mos_time_ticks();
		mos_stats_report();
	}
}

MOS_TASK_DEFINE(mos_monitor, monitor_main, CONFIG_MONITOR_PRIORITY, CONFIG_MONITOR_DATA_BYTES,
		.on_fault = PROGRAM_ALWAYS_RESTARTS);
