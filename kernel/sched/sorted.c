/* One list, most urgent first. With rank_priority.c or rank_deadline.c it makes a policy. */
#include "kernel/sched/policy.h"

static struct mos_list ready MOS_KERNEL_BSS;

void policy_init(void)
{
}

bool policy_add(struct mos_task *task)
{
	insert_by_rank(&ready, task, false);
	return ready.first == &task->link;
}

void policy_add_ahead(struct mos_task *task)
{
	insert_by_rank(&ready, task, true);
}

void policy_remove(struct mos_task *task)
{
	mos_list_remove(&ready, &task->link);
}

struct mos_task *policy_requeue(struct mos_task *task)
{
	policy_remove(task);
	insert_by_rank(&ready, task, false);
	return policy_first();
}

struct mos_task *policy_first(void)
{
	return ready.first ? task_of(ready.first) : &idle_task;
}
