/* One list, most urgent first. With rank_priority.c or rank_deadline.c it makes a policy. */
#include "kernel/sched/policy.h"

static struct mos_list ready MOS_KERNEL_BSS;

static HOT void insert(struct mos_task *task, bool ahead_of_equals)
{
	struct mos_link *before = ready.first;

	for (; before; before = mos_list_next(&ready, before)) {
		const struct mos_urgency *other = &task_of(before)->urgency;

		if (ahead_of_equals ? !policy_outranks(other, &task->urgency)
				    : policy_outranks(&task->urgency, other))
			break;
	}
	mos_list_insert(&ready, &task->link, before);
}

FAST_PATH bool policy_add(struct mos_task *task)
{
	insert(task, false);
	return ready.first == &task->link;
}

void policy_add_ahead(struct mos_task *task)
{
	insert(task, true);
}

FAST_PATH void policy_remove(struct mos_task *task)
{
	mos_list_remove(&ready, &task->link);
}

FAST_PATH void policy_requeue(struct mos_task *task)
{
	policy_remove(task);
	insert(task, false);
}

FAST_PATH struct mos_task *policy_first(void)
{
	return task_of(ready.first);
}
