/* Who is ready, and when to switch. */
#include "kernel/sched/sched.h"
#include "kernel/call/check.h"
#include "kernel/power/power.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/counters.h"
#include "kernel/stats/hooks.h"
#include "kernel/task/stack.h"
#include "kernel/window.h"

/* Otherwise the statistics are charged after every interrupt, which takes less code. */
#define COUNTS_ONLY_SWITCHES                                                                       \
	(IS_ENABLED(CONFIG_STATS_GROUPS) ||                                                        \
	 (IS_ENABLED(CONFIG_STATS) && IS_ENABLED(CONFIG_OPTIMIZE_SPEED)))

static void dequeue(struct mos_task *task)
{
	if (IS_ENABLED(CONFIG_ALTERNATION))
		alternation_rejoin();
	policy_remove(task);
}

void sched_block(struct mos_task *task, unsigned int reasons)
{
	unsigned int before = task->blocked;

	task->blocked = before | reasons;
	if (likely(!before)) {
		enum mos_activity outer = stats_enter(MOS_ACTIVITY_SCHEDULER);

		dequeue(task);
		stats_leave(outer);
		stats_task_unready(task);
	}
}

void sched_unblock(struct mos_task *task, unsigned int reasons)
{
	task->blocked &= ~reasons;
	if (likely(!task->blocked)) {
		enum mos_activity outer = stats_enter(MOS_ACTIVITY_SCHEDULER);

		policy_add(task);
		stats_leave(outer);
		stats_task_ready(task);
	}
}

struct mos_link *sched_find_place(const struct mos_task *task, const struct mos_urgency *urgency)
{
	if (!IS_ENABLED(CONFIG_WAIT_QUEUES) || !IS_ENABLED(CONFIG_IRQ_WINDOWS) || !task->blocked)
		return NULL;
	return waitq_find_place(task, urgency);
}

void sched_set_urgency(struct mos_task *task, const struct mos_urgency *urgency,
		       struct mos_link *place)
{
	if (task->blocked) {
		task->urgency = *urgency;
		if (IS_ENABLED(CONFIG_POWER_FLOOR))
			floor_apply(task);
		if (IS_ENABLED(CONFIG_WAIT_QUEUES))
			waitq_move(task, place);
		return;
	}
	dequeue(task);
	task->urgency = *urgency;
	if (task == kernel.current)
		policy_add_ahead(task); /* it has not given up its turn */
	else
		policy_add(task);
	if (IS_ENABLED(CONFIG_POWER_FLOOR))
		floor_apply(task);
}

static bool preemptible(void)
{
	return !IS_ENABLED(CONFIG_COOPERATIVE) || kernel.current->blocked;
}

static void make_current(struct mos_task *next)
{
	stats_enter(MOS_ACTIVITY_MEASURING);
	if (IS_ENABLED(CONFIG_STATS))
		stats_charge();
	if (IS_ENABLED(CONFIG_STATS_GROUPS))
		groups_switch(next);
	kernel.current = next;
}

static void switch_to(struct mos_task *next, enum switch_style style)
{
	struct mos_task *previous = kernel.current;

	if (IS_ENABLED(CONFIG_STACK_CHECK))
		stack_check_caller();
	make_current(next);
	if (IS_ENABLED(CONFIG_CALLS_DIRECT))
		stats_leave(MOS_ACTIVITY_TASKS); /* the next task need not be in a call */
	if (style == SWITCH_IN_LINE)
		arch_switch_in_line(previous, next);
	else
		arch_switch(previous, next);
}

SLOW_PATH int sched_reschedule(void)
{
	window_open(); /* the switch, and the way out of the next task's call, are long enough */

	enum mos_activity outer = stats_enter(MOS_ACTIVITY_SCHEDULER);
	struct mos_task *caller = kernel.current;
	struct mos_task *next = policy_first();

	if (next != caller)
		switch_to(next, SWITCH_BY_CALL);
	stats_leave(outer);
	return caller->wait.result;
}

static bool may_preempt(void)
{
	return !kernel.holds && preemptible();
}

SLOW_PATH ONE_COPY int sched_return(int result)
{
	if (!may_preempt())
		return result;
	sched_reschedule();
	return result;
}

void sched_stop_current(uint8_t reason)
{
	stats_enter(MOS_ACTIVITY_SCHEDULER);
	kernel.current->blocked = reason;
	dequeue(kernel.current);
}

void sched_leave_current(enum switch_style style)
{
	switch_to(policy_first(), style);
	stats_leave(MOS_ACTIVITY_CALLS);
}

void sched_start(struct mos_task *task, enum switch_style style)
{
	stats_enter(MOS_ACTIVITY_SCHEDULER);
	task->blocked = 0;
	if (likely(policy_add(task) && may_preempt()))
		switch_to(task, style);
	stats_leave(MOS_ACTIVITY_CALLS);
}

static struct mos_task *preempt_interrupted(void)
{
	struct mos_task *next = policy_first();

	if ((IS_ENABLED(CONFIG_SCHED_LOCK) && kernel.holds) || !preemptible())
		return kernel.current;
	if (COUNTS_ONLY_SWITCHES && next == kernel.current)
		return next;
	if (IS_ENABLED(CONFIG_STACK_CHECK) && next != kernel.current)
		stack_check_interrupted();
	make_current(next);
	return next;
}

HOT_PATH struct mos_task *kernel_after_interrupt(void)
{
	stats_enter(MOS_ACTIVITY_SCHEDULER);

	struct mos_task *next = preempt_interrupted();

	stats_leave(MOS_ACTIVITY_TASKS);
	return next;
}

FAST_PATH int sys_task_yield(void)
{
	if (bad_wait(MOS_FOREVER))
		return -EPERM;

	stats_enter(MOS_ACTIVITY_SCHEDULER);
	if (IS_ENABLED(CONFIG_ALTERNATION))
		alternation_rejoin();
	if (IS_ENABLED(CONFIG_TIME_SLICING))
		slice_refill(kernel.current);

	struct mos_task *next = policy_requeue(kernel.current);

	/* Only in these two modes can a more urgent task have been ready all along. */
	if (IS_ENABLED(CONFIG_COOPERATIVE) || IS_ENABLED(CONFIG_ALTERNATION))
		next = policy_first();
	if (likely(next != kernel.current))
		switch_to(next, SWITCH_IN_LINE);
	return 0;
}

bool sched_may_wait(void)
{
	return !kernel.holds && !sched_in_idle_hook();
}

bool sys_sched_may_wait(void)
{
	return sched_may_wait();
}
