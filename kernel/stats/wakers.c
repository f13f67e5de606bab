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

/* A wake-up has no time for a search, so the waker and the object decide the entry. */
void wakers_count(struct mos_task *task)
{
	if (!task->queue || task->blocked & TASK_ENDED || on_stream(task))
		return;

	/* A task that is ending does so as a handler. */
	bool by_task = !sched_in_handler() || kernel.current->blocked & TASK_ENDED;
	uint32_t pid = by_task ? kernel.current->pid : 0;
	uintptr_t word = (uintptr_t)task->queue / sizeof(uintptr_t);

	task->counters.wakers[(pid + word + word / MOS_STATS_WAKERS) % MOS_STATS_WAKERS] =
		(struct mos_waker){task->queue, pid};
}

static void describe(struct mos_task *task, void *output)
{
	struct mos_stats_wakers *record = output;

	for (unsigned int i = 0; i < MOS_STATS_WAKERS; i++) {
		struct mos_waker waker = task->counters.wakers[i];

		if (waker.queue)
			record->pid = task->pid;
		record->waker[i].pid = waker.pid;
		awaited_describe(waker.queue, &record->waker[i].awaited);
	}
}

TASK_RECORDS_DEFINE(waker_records, struct mos_stats_wakers, describe);

int sys_stats_wakers(unsigned int index, struct mos_stats_wakers *record)
{
	return task_records_read(&waker_records, index, record);
}
