/*
 * What a scheduling policy provides. Kconfig picks the files and the linker binds them.
 *
 * The ready queue holds every task that can run, the running one included, and never the idle
 * task. A task's urgency does not change while it is in the queue.
 */
#ifndef KERNEL_SCHED_POLICY_H
#define KERNEL_SCHED_POLICY_H

#include "kernel/compiler.h"
#include <mos/private/task.h>

extern struct mos_task idle_task;

/* Called once, before the others. */
void policy_init(void);

/* Queues @task behind its equals. Return: whether policy_first() is now @task. */
bool policy_add(struct mos_task *task);

/* Queues @task ahead of its equals. */
void policy_add_ahead(struct mos_task *task);

void policy_remove(struct mos_task *task);

/* Moves @task, which is queued, behind its equals. Return: the new first, if @task was first. */
struct mos_task *policy_requeue(struct mos_task *task);

/* Return: the task that should run, which is the idle task if the queue is empty. */
struct mos_task *policy_first(void);

/* The order of the ready queue, and so of wait queues and of lending. */
bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b);

/* order.c, for any policy to use. */
void insert_by_rank(struct mos_list *list, struct mos_task *task, bool ahead_of_equals);

static inline struct mos_task *task_of(struct mos_link *link)
{
	_Static_assert(offsetof(struct mos_task, link) == 0, "NULL must convert to NULL");
	return (struct mos_task *)link;
}

#endif
