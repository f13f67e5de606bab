/* A task's own urgency, and what it runs at with all that it has been lent. */
#ifndef KERNEL_SCHED_LENDING_H
#define KERNEL_SCHED_LENDING_H

#include "kernel/sched/sched.h"

/*
 * Brings @task, which may be NULL, up to date with its own urgency and its claims, and then every
 * task down the chain that it waits for. @changed is a claim that it has gained or lost or whose
 * waiters have changed, or NULL. Opens windows.
 */
void lending_update(struct mos_task *task, struct mos_claim *changed);

static inline struct mos_urgency *own_urgency(struct mos_task *task)
{
#ifdef CONFIG_LENDING
	return &task->own_urgency;
#else
	return &task->urgency;
#endif
}

static inline void set_own_urgency(struct mos_task *task, const struct mos_urgency *urgency)
{
	if (IS_ENABLED(CONFIG_LENDING)) {
		*own_urgency(task) = *urgency;
		lending_update(task, NULL);
	} else {
		sched_set_urgency(task, urgency, sched_find_place(task, urgency));
	}
}

/* Gives @claim another owner, or none. What its waiters lend goes with it. */
static inline void claim_transfer(struct mos_claim *claim, struct mos_task *owner)
{
	struct mos_task *previous = claim->owner;

	if (IS_ENABLED(CONFIG_LENDING)) {
		claim->owner = NULL;
		lending_update(previous, claim);
	}
	claim->owner = owner;
	if (IS_ENABLED(CONFIG_LENDING))
		lending_update(owner, claim);
}

#endif
