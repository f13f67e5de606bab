/*
 * Waiting, under every blocking call. A wait queue is a struct mos_list of tasks, most urgent
 * first. Whoever ends a wait also completes the waiter's operation, so no call ever retries.
 *
 * The functions that block are a call's last step, and their value is the call's result.
 */
#ifndef KERNEL_SCHED_WAIT_H
#define KERNEL_SCHED_WAIT_H

#include "kernel/sched/sched.h"

/* Return: 0 if @timeout asks for a wait that can be made, or else the call's error. */
static inline int wait_refusal(mos_ticks_t timeout)
{
	if (timeout == MOS_NO_WAIT)
		return -EAGAIN;
	if (IS_ENABLED(CONFIG_CHECKS) && timeout > MOS_TICKS_MAX && timeout != MOS_FOREVER)
		return -EINVAL;
	return 0;
}

/* Blocks in @queue, leaving @word in wait.word for the waker. */
int wait_on(struct mos_list *queue, mos_ticks_t timeout, uintptr_t word);

/* The same, lending urgency to the claim's owner meanwhile. */
int wait_on_claim(struct mos_claim *claim, mos_ticks_t timeout, uintptr_t word);

/* wait_on() in two halves, for a caller that has more to do between them. */
void wait_join(struct mos_list *queue, uintptr_t word);
int wait_finish(mos_ticks_t timeout);

/*
 * Return: whether @due is at most MOS_TICKS_MAX ahead. mos_ticks_before() also takes one tick more,
 * which the timeout list would sort first and never serve.
 */
static inline bool wait_lies_ahead(mos_ticks_t due)
{
	return (int32_t)(due - kernel.ticks) > 0;
}

/* Blocks until the tick count is @due, which lies ahead. Return: @result. */
int wait_until(mos_ticks_t due, int result);

/* Blocks until the task is killed. */
int wait_for_ever(void);

/* Ends the wait of @task, whose call returns @result. Opens windows if it waited on a claim. */
void wait_end(struct mos_task *task, int result);

/* The timeout of @task has come. */
void wait_expire(struct mos_task *task);

static inline struct mos_task *wait_first(const struct mos_list *queue)
{
	return task_of(queue->first);
}

/* Return: what the call of a waiter should return, or a negative number to leave it waiting. */
typedef int wait_verdict(struct mos_task *waiter, void *context);

/* Judges every waiter, most urgent first, and some perhaps twice. Opens windows. */
void wait_end_matching(struct mos_list *queue, wait_verdict *verdict, void *context);

/*
 * handoff.c: shortcuts for calls that have opened no window. The first is wait_on(). The second
 * ends the first wait in @queue with success, and is the call's last step. It returns 0.
 */
int handoff_wait(struct mos_list *queue, mos_ticks_t timeout, uintptr_t word);
int handoff_wake(struct mos_list *queue);

/* waitq.c. Joining opens windows. */
void waitq_add(struct mos_list *queue, struct mos_task *task);
void waitq_remove(struct mos_task *task);

/*
 * Re-sorting, in two steps so that no handler finds a waiter out of place. Both open windows.
 * The place is where @task belongs with @urgency, and is good until the next window.
 */
struct mos_link *waitq_find_place(const struct mos_task *task, const struct mos_urgency *urgency);
void waitq_move(struct mos_task *task, struct mos_link *place);

/* Return: the claim that @task is waiting on, or NULL. */
struct mos_claim *waitq_claim(const struct mos_task *task);

/* Return: whether @task is in @queue. */
bool waitq_holds(const struct mos_list *queue, const struct mos_task *task);

/* Return: whether a waiting @task waits for nothing but the time. */
static inline bool wait_is_sleep(const struct mos_task *task)
{
	return !IS_ENABLED(CONFIG_WAIT_QUEUES) || waitq_holds(NULL, task);
}

#endif
