/*
 * Priority lending. A task's urgency is always worked out afresh from the first waiter of each of
 * its claims, so it falls as exactly as it rises. Only claims with waiters are listed with their
 * owner, so an uncontended mutex pays nothing.
 */
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

static unsigned int updates MOS_KERNEL_BSS;

static bool lends_to(const struct mos_claim *claim, const struct mos_task *task)
{
	return claim->owner == task && !mos_list_empty(&claim->waiters);
}

/*
 * Brings the list of the claims of @task up to date; only @changed can be missing from it.
 * Return: the urgency that @task deserves, or NULL if a handler changed a loan meanwhile.
 */
static const struct mos_urgency *survey(struct mos_task *task, struct mos_claim *changed)
{
	const struct mos_urgency *best = &task->own_urgency;
	struct mos_claim **link = &task->claims;
	unsigned int update = IS_ENABLED(CONFIG_IRQ_WINDOWS) ? ++updates : 0;
	unsigned int steps = 0;

	while (*link || changed) {
		if (!*link) {
			changed->next = NULL;
			*link = changed;
		}

		struct mos_claim *claim = *link;

		if (claim == changed)
			changed = NULL;
		if (lends_to(claim, task)) {
			const struct mos_urgency *lent = &wait_first(&claim->waiters)->urgency;

			if (policy_outranks(lent, best))
				best = lent;
			link = &claim->next;
		} else {
			*link = claim->next;
		}
		if (*link && steps++ % STEPS_PER_WINDOW == 0 && window_open() && updates != update)
			return NULL;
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
		const struct mos_urgency *deserved = survey(task, changed);

		if (IS_ENABLED(CONFIG_IRQ_WINDOWS) && !deserved)
			continue; /* handlers can only end waits, so this cannot go on for ever */
		if (!differ(deserved, &task->urgency))
			return; /* this also ends the walk round a cycle */

		unsigned int update = updates;
		struct mos_link *place = sched_find_place(task, deserved);

		if (IS_ENABLED(CONFIG_IRQ_WINDOWS) && updates != update)
			continue;
		sched_set_urgency(task, deserved, place);
		if (task->blocked & TASK_CLAIMING)
			window_open();
		changed = waitq_claim(task);
		task = changed ? changed->owner : NULL;
	}
}
