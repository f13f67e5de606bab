/* The monitor: a task that reports the statistics of any application. */
#include "kernel/task/task.h"
#include <mos/mos.h>

#define INTERVAL MOS_MS(CONFIG_MONITOR_INTERVAL_MS)

static void monitor_main(void *unused)
{
	mos_ticks_t last_report = mos_time_ticks();

	(void)unused;
	for (;;) {
		/* After a late report the interval counts from now: they never come in a burst. */
		if (mos_task_sleep_until(&last_report, INTERVAL) < 0) {
			/* Polling the port without a rest would starve every task below this one.
			 */
			if (!IS_ENABLED(CONFIG_CONSOLE_UART))
				mos_task_sleep(mos_time_ticks() - last_report + INTERVAL);
			last_report = mos_time_ticks();
		}
		mos_stats_report();
	}
}

MOS_TASK_DEFINE(mos_monitor, monitor_main, CONFIG_MONITOR_PRIORITY,
		MOS_DATA_FOR_STACK(CONFIG_MONITOR_STACK), .on_fault = PROGRAM_ALWAYS_RESTARTS);
