/* The beginning and the end of a wait. */
#include "kernel/sched/wait.h"
#include "kernel/sched/lending.h"
#include "kernel/stats/hooks.h"
#include "kernel/time/timeout.h"
#include "kernel/window.h"
#include <mos/time.h>

static void block_current(unsigned int reasons, uintptr_t word)
{
	struct mos_task *task = kernel.current;

	task->wait.word = word;
	if (IS_ENABLED(CONFIG_TIME_SLICING))
		slice_refill(task);
	sched_block(task, reasons);
}

static SLOW_PATH void set_timeout(mos_ticks_t due)
{
	window_open();

	struct mos_task *task = kernel.current;
	struct mos_link *place = timeout_find_place(due);

	/* In the windows so far, the wait may have ended or its time may have come. */
	if (IS_ENABLED(CONFIG_IRQ_WINDOWS) && !(task->blocked & TASK_WAITING))
		return;
	task->blocked |= TASK_TIMED;
	if (IS_ENABLED(CONFIG_IRQ_WINDOWS) && !mos_ticks_before(kernel.ticks, due))
		wait_expire(task);
	else
		timeout_arm(&task->timeout, due, place);
}

int wait_until(mos_ticks_t due, int result)
{
	block_current(TASK_WAITING, (uintptr_t)result);
	set_timeout(due);
	return sched_reschedule();
}

int wait_for_ever(void)
{
	block_current(TASK_WAITING, 0);
	return sched_reschedule();
}

void wait_join(struct mos_list *queue, uintptr_t word)
{
	block_current(TASK_WAITING, word);
	waitq_add(queue, kernel.current);
}

int wait_finish(mos_ticks_t timeout)
{
	if (timeout != MOS_FOREVER)
		set_timeout(kernel.ticks + timeout);
	return sched_reschedule();
}

SLOW_PATH int wait_on(struct mos_list *queue, mos_ticks_t timeout, uintptr_t word)
{
	int refusal = wait_refusal(timeout);

	if (refusal)
		return refusal;
	wait_join(queue, word);
	return wait_finish(timeout);
}

SLOW_PATH int wait_on_claim(struct mos_claim *claim, mos_ticks_t timeout, uintptr_t word)
{
	int refusal = wait_refusal(timeout);

	if (refusal)
		return refusal;
	block_current(TASK_WAITING | TASK_CLAIMING, word);
	waitq_add(&claim->waiters, kernel.current);
	if (IS_ENABLED(CONFIG_LENDING))
		lending_update(claim->owner, claim);
	return wait_finish(timeout);
}

SLOW_PATH void wait_end(struct mos_task *task, int result)
{
	struct mos_claim *claim = IS_ENABLED(CONFIG_LENDING) ? waitq_claim(task) : NULL;

	stats_wait_ends(task, result);
	if (IS_ENABLED(CONFIG_WAIT_QUEUES))
		waitq_remove(task);
	timeout_cancel(&task->timeout);
	task->wait.result = result;
	sched_unblock(task, TASK_WAITING | TASK_CLAIMING | TASK_TIMED);
	if (claim) {
		window_open();
		lending_update(claim->owner, claim);
	}
}

void wait_expire(struct mos_task *task)
{
	wait_end(task, wait_is_sleep(task) ? task->wait.result : -ETIMEDOUT);
}
