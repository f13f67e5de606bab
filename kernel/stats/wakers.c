/* Who wakes whom, through which object: the synchronisation edges of the graphs. */
#include "kernel/call/check.h"
#include "kernel/stats/groups.h"

static bool on_stream(const struct mos_task *task)
{
#ifdef CONFIG_STATS_STREAMS
	return task->counters.blocked_on;
#else
	(void)task;
	return false;
#endif
}

void wakers_count(struct mos_task *task)
{
	struct mos_task_counters *counters = &task->counters;

	if (!task->queue || task->blocked & TASK_ENDED || on_stream(task))
		return;

	/* A task that is ending does so as a handler. */
	bool by_task = !sched_in_handler() || kernel.current->blocked & TASK_ENDED;
	uint32_t pid = by_task ? kernel.current->pid : 0;

	for (unsigned int i = 0; i < MOS_STATS_WAKERS; i++) {
		if (counters->wakers[i].queue == task->queue && counters->wakers[i].pid == pid) {
			counters->wakers[i].wakes++;
			return;
		}
	}
	counters->wakers[counters->next_waker++ % MOS_STATS_WAKERS] =
		(struct mos_waker){task->queue, pid, 1};
}

static void describe(struct mos_task *task, void *output)
{
	struct mos_stats_wakers *record = output;

	for (unsigned int i = 0; i < MOS_STATS_WAKERS; i++) {
		struct mos_waker waker = task->counters.wakers[i];

		if (!waker.wakes)
			break;
		record->pid = task->pid;
		record->waker[i].pid = waker.pid;
		record->waker[i].wakes = waker.wakes;
		awaited_describe(waker.queue, &record->waker[i].awaited);
	}
}

TASK_RECORDS_DEFINE(waker_records, struct mos_stats_wakers, describe);

int sys_stats_wakers(unsigned int index, struct mos_stats_wakers *record)
{
	return task_records_read(&waker_records, index, record);
}
