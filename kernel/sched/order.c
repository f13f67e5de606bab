/* Sorting tasks by the policy's order, in one go. */
#include "kernel/sched/policy.h"

HOT_PATH void insert_by_rank(struct mos_list *list, struct mos_task *task, bool ahead_of_equals)
{
	struct mos_link *before = list->first;

	for (; before; before = mos_list_next(list, before)) {
		const struct mos_urgency *other = &task_of(before)->urgency;

		if (ahead_of_equals ? !policy_outranks(other, &task->urgency)
				    : policy_outranks(&task->urgency, other))
			break;
	}
	mos_list_insert(list, &task->link, before);
}
