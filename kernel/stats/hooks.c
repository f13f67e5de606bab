/* Passes the events that concern several groups on to each. */
#include "kernel/stats/hooks.h"
#include "kernel/task/task.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

void groups_switch(struct mos_task *next)
{
	next->counters.switches++;
	if (IS_ENABLED(CONFIG_STATS_FAIRNESS))
		fairness_switch(kernel.current, next);
	if (IS_ENABLED(CONFIG_STATS_STREAMS))
		streams_switch(next);
	if (IS_ENABLED(CONFIG_TRACE))
		trace_switch(next);
}

static enum mos_task_origin origin_of(const struct mos_task *task)
{
	const struct mos_program *program = task->program;

	if (program == program_first())
		return MOS_ORIGIN_ROOT;
	if (program->config.on_fault == PROGRAM_ALWAYS_RESTARTS)
		return MOS_ORIGIN_MOS;
	if (task->parent == MOS_NO_PARENT && !program->own_task)
		return MOS_ORIGIN_SOURCE;
	return MOS_ORIGIN_ORDINARY;
}

void groups_task_starts(struct mos_task *task)
{
	window_open();
	task->counters.origin = origin_of(task);
	task->counters.started_at = clock_uptime();
	if (IS_ENABLED(CONFIG_STATS_THROUGHPUT))
		throughput_task_started(task);
	if (IS_ENABLED(CONFIG_TRACE))
		trace_task_started(task);
	window_open();
}

void groups_task_ended(struct mos_task *task, unsigned int place_in_history)
{
	if (IS_ENABLED(CONFIG_STATS_TASKS))
		task_records_keep(&life_records, task, place_in_history);
	if (IS_ENABLED(CONFIG_STATS_REALTIME))
		task_records_keep(&realtime_records, task, place_in_history);
	if (IS_ENABLED(CONFIG_STATS_FAIRNESS))
		task_records_keep(&fairness_records, task, place_in_history);
	if (IS_ENABLED(CONFIG_STATS_WAKERS))
		task_records_keep(&waker_records, task, place_in_history);
	window_open();
	if (IS_ENABLED(CONFIG_STATS_THROUGHPUT) && !(task->blocked & TASK_UNSTARTED))
		throughput_task_ended(task);
	if (IS_ENABLED(CONFIG_TRACE) && task == kernel.current)
		trace_switch(&idle_task); /* which takes its place without a switch */
	window_open();
}

#ifdef CONFIG_HANDLER_HOOKS
HOT_PATH unsigned int kernel_handler_begins(unsigned int source)
{
	enum mos_activity outer = stats_enter(MOS_ACTIVITY_INTERRUPTS);

	if (IS_ENABLED(CONFIG_TRACE_INTERRUPTS))
		trace_record(MOS_TRACE_HANDLER, 0, source);
	return outer;
}

HOT_PATH void kernel_handler_ends(unsigned int token)
{
	if (IS_ENABLED(CONFIG_TRACE_INTERRUPTS))
		trace_record(MOS_TRACE_HANDLER_DONE, 0, 0);
	stats_leave(token);
}
#endif
