/* Sorting tasks by the policy's order, in one go. */
#include "kernel/sched/policy.h"

HOT_PATH void insert_by_rank(struct mos_list *list, struct mos_task *task, bool ahead_of_equals)
{
	struct mos_link *before = list->first;

	/* A task that has had its turn mostly goes last, and that can be seen without a search. */
	if ((IS_ENABLED(CONFIG_OPTIMIZE_SPEED) || IS_ENABLED(CONFIG_ALTERNATION)) && before &&
	    !ahead_of_equals && !policy_outranks(&task->urgency, &task_of(before->prev)->urgency))
		before = NULL;
	for (; before; before = mos_list_next(list, before)) {
		const struct mos_urgency *other = &task_of(before)->urgency;

		if (ahead_of_equals ? !policy_outranks(other, &task->urgency)
				    : policy_outranks(&task->urgency, other))
			break;
	}
	mos_list_insert(list, &task->link, before);
}
