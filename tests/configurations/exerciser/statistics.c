/* Each group of the statistics has counted something of what went before, and no stack was full. */
#include "exerciser.h"

#ifdef CONFIG_STATS
/* Whether some record that @read gives meets @condition. */
#define CHECK_SOME(type, read, condition)                                                          \
	do {                                                                                       \
		struct type record;                                                                \
		int error;                                                                         \
                                                                                                   \
		for (unsigned int i = 0; (error = read(i, &record)) || !(condition); i++)          \
			CHECK(error != -ENOENT);                                                   \
	} while (0)

#define IS_CHECKER (record.pid == (uint32_t)checker_pid)

static void check_stacks(void)
{
	struct mos_stats_stack stack;
	struct mos_stats_task task;
	int error;

	for (unsigned int i = 0; mos_stats_stack(i, &stack) == 0; i++)
		CHECK(stack.peak > 0 && stack.peak < stack.end - stack.base);
	for (unsigned int i = 0; (error = mos_stats_task(i, &task)) != -ENOENT; i++)
		CHECK(error || !task.cpu_cycles ||
		      task.stack_peak < task.stack_end - task.stack_base);
}

static void check_groups(void)
{
	CHECK_SOME(mos_stats_task, mos_stats_task, IS_CHECKER && record.cpu_cycles);
#ifdef CONFIG_STATS_TASKS
	CHECK_SOME(mos_stats_life, mos_stats_life, IS_CHECKER && record.switches > 2);
#endif
#ifdef CONFIG_STATS_REALTIME
	CHECK_SOME(mos_stats_realtime, mos_stats_realtime, IS_CHECKER && record.completed == 2);
#endif
#ifdef CONFIG_STATS_FAIRNESS
	CHECK_SOME(mos_stats_fairness, mos_stats_fairness, IS_CHECKER && record.waits);
#endif
#ifdef CONFIG_STATS_STREAMS
	CHECK_SOME(mos_stats_stream, mos_stats_stream, record.received);
#endif
#if ON(STATS_WAKERS) && ON(MUTEX) && HAS_PARTNER
	CHECK_SOME(mos_stats_wakers, mos_stats_wakers, IS_CHECKER);
#endif
#ifdef CONFIG_STATS_THROUGHPUT
	CHECK_SOME(mos_stats_throughput, mos_stats_throughput, record.started);
#endif
#if ON(ALARM)
	CHECK_SOME(mos_stats_device, mos_stats_device, record.name[0] == 'a');
#endif
}

static void check_overhead_and_trace(void)
{
#ifdef CONFIG_STATS_OVERHEAD
	static struct mos_stats_overhead overhead;

	OK(mos_stats_overhead(&overhead));
	CHECK(overhead.activity[MOS_ACTIVITY_INTERRUPTS].spans > 0);
#endif
#ifdef CONFIG_TRACE
	static struct mos_trace_batch batch;

	EVENTUALLY(mos_trace_read(&batch) > 0);
#endif
}
#endif

void check_statistics(void)
{
#ifdef CONFIG_STATS
	check_groups();
	check_overhead_and_trace();
#ifdef CONFIG_MONITOR
	if (CONFIG_MONITOR_INTERVAL_MS <= 1000)
		OK(mos_task_sleep(MOS_MS(CONFIG_MONITOR_INTERVAL_MS)));
#endif
#ifdef CONFIG_STATS_LINK
	mos_stats_report();
#endif
	check_stacks();
#endif
}
