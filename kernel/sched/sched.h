/* The scheduler's core, which is the same under every policy. */
#ifndef KERNEL_SCHED_SCHED_H
#define KERNEL_SCHED_SCHED_H

#include "kernel/port.h"
#include "kernel/sched/policy.h"

/* The bits of mos_task.blocked. */
enum {
	TASK_WAITING = 1 << 0,  /* for a time, in a wait queue, or both */
	TASK_CLAIMING = 1 << 1, /* that wait queue is a struct mos_claim */
	TASK_SUSPENDED = 1 << 2,
	TASK_UNSTARTED = 1 << 3,
	TASK_ENDED = 1 << 4,
	TASK_IDLE = 1 << 5,
};

extern struct mos_task idle_task;

void idle_init(void);

static inline bool sched_in_handler(void)
{
	return kernel.holds % HOLD_BY_LOCK != 0;
}

static inline bool sched_in_idle_hook(void)
{
	return IS_ENABLED(CONFIG_IDLE_HOOK) && kernel.current == &idle_task;
}

static inline bool sched_may_wait(void)
{
	return !kernel.holds && !sched_in_idle_hook();
}

/* These add and remove @reasons for which @task cannot run. Neither switches. */
void sched_block(struct mos_task *task, unsigned int reasons);
void sched_unblock(struct mos_task *task, unsigned int reasons);

/* Changes what @task runs at and is sorted by. May open windows. */
void sched_set_urgency(struct mos_task *task, const struct mos_urgency *urgency);

/*
 * The ways for a kernel call to switch. Each must be the call's last step, since the switch may
 * happen inside it or just after it.
 */
void sched_reschedule(void);             /* to the first ready task; the caller may wait */
int sched_return(int result);            /* the same, if preemption is due and allowed */
void sched_stop_current(uint8_t reason); /* for a caller that may wait, before any window */
void sched_start(struct mos_task *task); /* unblocks a task whatever its reasons, then preempts */

/* slice.c */
void slice_tick(unsigned int elapsed);
void slice_refill(struct mos_task *task);

/* alternation.c */
void alternation_sit_out(struct mos_task *task);
void alternation_rejoin(void);

#endif
