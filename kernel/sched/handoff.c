/*
 * The commonest wait is that of one task alone, without a timeout. These two make it and end it
 * in a straight line, and leave every other case to wait.c.
 */
#include "kernel/sched/wait.h"

WARM_PATH int handoff_wait(struct mos_list *queue, mos_ticks_t timeout, uintptr_t word)
{
	struct mos_task *task = kernel.current;

	if (!STRAIGHT_SWITCHES || timeout != MOS_FOREVER || unlikely(!mos_list_empty(queue)))
		return wait_on(queue, timeout, word);

	sched_stop_current(TASK_WAITING);
	if (IS_ENABLED(CONFIG_TIME_SLICING))
		slice_refill(task);
	task->wait.word = word;
	task->queue = queue;
	task->link.next = task->link.prev = queue->first = &task->link;
	sched_leave_current(SWITCH_BY_CALL);
	return task->wait.result;
}

static SLOW_PATH ONE_COPY int wake_slowly(struct mos_task *task)
{
	wait_end(task, 0);
	return sched_return(0);
}

WARM_PATH int handoff_wake(struct mos_list *queue)
{
	struct mos_task *task = wait_first(queue);

	if (!STRAIGHT_SWITCHES ||
	    unlikely(task->blocked != TASK_WAITING || task->link.next != &task->link))
		return wake_slowly(task);

	queue->first = NULL;
	task->queue = NULL;
	task->wait.result = 0;
	sched_start(task, SWITCH_BY_CALL);
	return 0;
}
