/*
 * Priority lending. A task's urgency is always worked out afresh from the first waiter of each of
 * its claims, so it falls as exactly as it rises. Only claims with waiters are listed with their
 * owner, so an uncontended mutex pays nothing.
 */
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

static void relist(struct mos_task *task, struct mos_claim *claim)
{
	for (struct mos_claim **link = &task->claims; *link; link = &(*link)->next) {
		if (*link == claim) {
			*link = claim->next;
			break;
		}
	}
	if (claim->owner == task && !mos_list_empty(&claim->waiters)) {
		claim->next = task->claims;
		task->claims = claim;
	}
}

static const struct mos_urgency *deserved_urgency(const struct mos_task *task)
{
	const struct mos_urgency *best = &task->own_urgency;

	for (const struct mos_claim *claim = task->claims; claim; claim = claim->next) {
		const struct mos_urgency *lent = &wait_first(&claim->waiters)->urgency;

		if (policy_outranks(lent, best))
			best = lent;
	}
	return best;
}

static bool differ(const struct mos_urgency *a, const struct mos_urgency *b)
{
	return a->priority != b->priority ||
	       (IS_ENABLED(CONFIG_SCHED_EDF) && (policy_outranks(a, b) || policy_outranks(b, a)));
}

SLOW_PATH void lending_update(struct mos_task *task, struct mos_claim *changed)
{
	while (task) {
		if (changed)
			relist(task, changed);

		const struct mos_urgency *deserved = deserved_urgency(task);

		if (!differ(deserved, &task->urgency))
			return; /* this also ends the walk round a cycle */
		sched_set_urgency(task, deserved);
		if (task->blocked & TASK_CLAIMING)
			window_open();
		changed = waitq_claim(task);
		task = changed ? changed->owner : NULL;
	}
}
