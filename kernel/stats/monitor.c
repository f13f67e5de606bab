/* The monitor: a task that reports the statistics of any application. */
#include "kernel/task/task.h"
#include <mos/mos.h>

#define INTERVAL MOS_MS(CONFIG_MONITOR_INTERVAL_MS)
#define LONGEST_REST MOS_MS(1000)

/* Reports that follow one another without a rest would starve every task below this one. */
static void rest_after_polling(mos_ticks_t report_ticks)
{
	if (2 * report_ticks >= INTERVAL)
		mos_task_sleep(report_ticks < LONGEST_REST ? report_ticks + 1 : LONGEST_REST);
}

static void monitor_main(void *unused)
{
	mos_ticks_t last_report = mos_time_ticks();

	(void)unused;
	for (;;) {
		/* After a late report the interval counts from now: they never come in a burst. */
		if (mos_task_sleep_until(&last_report, INTERVAL) < 0)
			last_report = mos_time_ticks();

		mos_ticks_t start = mos_time_ticks();

		mos_stats_report();
		if (!IS_ENABLED(CONFIG_CONSOLE_UART))
			rest_after_polling(mos_time_ticks() - start);
	}
}

MOS_TASK_DEFINE(mos_monitor, monitor_main, CONFIG_MONITOR_PRIORITY,
		MOS_DATA_FOR_STACK(CONFIG_MONITOR_STACK), .on_fault = PROGRAM_ALWAYS_RESTARTS);
