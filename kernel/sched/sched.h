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
	TASK_TIMED = IS_ENABLED(CONFIG_OPTIMIZE_SPEED)
		     << 6,                               /* the wait has a timeout; for handoff.c */
	TASK_HELD = IS_ENABLED(CONFIG_POWER_FLOOR) << 7, /* below the power mode's floor */
};

/* Whether a call may wake or block, and switch, with no window between. Some statistics are too
 * long. */
#define STRAIGHT_SWITCHES                                                                          \
	(IS_ENABLED(CONFIG_OPTIMIZE_SPEED) && !IS_ENABLED(CONFIG_STATS_LONG_HOOKS))

void idle_init(void);

static inline bool sched_in_handler(void)
{
	return kernel.holds % HOLD_BY_LOCK != 0;
}

static inline bool sched_in_idle_hook(void)
{
	return IS_ENABLED(CONFIG_IDLE_HOOK) && kernel.current == &idle_task;
}

bool sched_may_wait(void);

/* Between these two a sys_*() call cannot switch tasks, and so need not be the last step. */
static inline void sched_hold_switches(void)
{
	kernel.holds += HOLD_BY_LOCK;
}

static inline void sched_allow_switches(void)
{
	kernel.holds -= HOLD_BY_LOCK;
}

/* These add and remove @reasons for which @task cannot run. Neither switches. */
void sched_block(struct mos_task *task, unsigned int reasons);
void sched_unblock(struct mos_task *task, unsigned int reasons);

/* Return: the place for sched_set_urgency(), good until the next window. Opens windows. */
struct mos_link *sched_find_place(const struct mos_task *task, const struct mos_urgency *urgency);

/* Changes what @task runs at and is sorted by. Opens windows. */
void sched_set_urgency(struct mos_task *task, const struct mos_urgency *urgency,
		       struct mos_link *place);

/*
 * The ways for a kernel call to switch. Each must be the call's last step, since the switch may
 * happen inside it or just after it.
 */

/* Runs the first ready task; the caller may wait. Return: the caller's wait.result. */
int sched_reschedule(void);

/* Runs the first ready task, if preemption is allowed. Return: @result. */
int sched_return(int result);

/* In line is quicker, but takes the registers of the code around it: it suits a sure switch. */
enum switch_style {
	SWITCH_BY_CALL,
	SWITCH_IN_LINE,
};

/*
 * Shortcuts for the fast paths of calls that have opened no window. A caller that may wait blocks
 * with the first and then switches away with the second. The third readies @task, whatever
 * blocked it, and runs it if it preempts the caller.
 */
void sched_stop_current(uint8_t reason);
void sched_leave_current(enum switch_style style);
void sched_start(struct mos_task *task, enum switch_style style);

/* slice.c */
void slice_tick(unsigned int elapsed);
void slice_refill(struct mos_task *task);

/* alternation.c */
void alternation_sit_out(struct mos_task *task);
void alternation_rejoin(void);

#endif
