/* Where the kernel feeds the statistics groups. A hook that no group needs costs nothing. */
#ifndef KERNEL_STATS_HOOKS_H
#define KERNEL_STATS_HOOKS_H

#include "kernel/port.h"
#include "kernel/stats/groups.h"

/* overhead.c. Return: the activity that was going on. */
enum mos_activity overhead_switch(enum mos_activity activity);

/* Time counts for @activity from now on. Return: what to pass to stats_leave(). */
static inline enum mos_activity stats_enter(enum mos_activity activity)
{
	return IS_ENABLED(CONFIG_STATS_OVERHEAD) ? overhead_switch(activity) : MOS_ACTIVITY_TASKS;
}

static inline void stats_leave(enum mos_activity outer)
{
	stats_enter(outer);
}

/* hooks.c (CONFIG_STATS_GROUPS). The last two open windows. */
void groups_switch(struct mos_task *next); /* before kernel.current changes, to another task */
void groups_task_starts(struct mos_task *task);
void groups_task_ended(struct mos_task *task, unsigned int place_in_history);

static inline void stats_task_ready(struct mos_task *task)
{
	if (IS_ENABLED(CONFIG_STATS_FAIRNESS))
		fairness_wait_begins(task);
}

static inline void stats_task_unready(struct mos_task *task)
{
	if (IS_ENABLED(CONFIG_STATS_FAIRNESS) && task != kernel.current)
		fairness_wait_ends(task);
}

/* While @task is still in its wait queue. */
static inline void stats_wait_ends(struct mos_task *task, int result)
{
	if (IS_ENABLED(CONFIG_STATS_WAKERS) && result >= 0)
		wakers_count(task);
	if (IS_ENABLED(CONFIG_STATS_STREAMS))
		streams_wait_ends(task, result);
}

/* After the periodic record of @task has been brought up to date. */
static inline void stats_release_done(struct mos_task *task, uint32_t response, bool missed)
{
	if (IS_ENABLED(CONFIG_STATS_REALTIME))
		realtime_count(task, response);
	if (IS_ENABLED(CONFIG_TRACE) && missed)
		trace_record(MOS_TRACE_MISS, task->pid, 0);
}

#endif
