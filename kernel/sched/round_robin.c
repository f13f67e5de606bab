/* Round robin: one FIFO, in which all tasks are equal. */
#include "kernel/sched/policy.h"

static struct mos_list ready MOS_KERNEL_BSS;

void policy_init(void)
{
}

bool policy_add(struct mos_task *task)
{
	mos_list_append(&ready, &task->link);
	return ready.first == &task->link;
}

void policy_add_ahead(struct mos_task *task)
{
	mos_list_prepend(&ready, &task->link);
}

void policy_remove(struct mos_task *task)
{
	mos_list_remove(&ready, &task->link);
}

struct mos_task *policy_requeue(struct mos_task *task)
{
	ready.first = task->link.next; /* the list is a ring: turn it */
	return policy_first();
}

struct mos_task *policy_first(void)
{
	return ready.first ? task_of(ready.first) : &idle_task;
}

bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b)
{
	(void)a;
	(void)b;
	return false;
}
