/* Keeping wait queues in order, and walking them while handlers change them. */
#include "kernel/sched/wait.h"
#include "kernel/window.h"

static unsigned int reorderings MOS_KERNEL_BSS;

/* Opens a window in a walk. Return: whether the walk can go on at @next, or must start again. */
static bool walk_survives_window(const struct mos_list *queue, struct mos_link *next)
{
	unsigned int before = reorderings;

	return !window_open() || (task_of(next)->queue == queue && reorderings == before);
}

SLOW_PATH struct mos_link *waitq_find_place(const struct mos_task *task,
					    const struct mos_urgency *urgency)
{
	const struct mos_list *queue = task->queue;
	struct mos_link *link = queue ? queue->first : NULL;
	unsigned int steps = 0;

	while (link &&
	       (link == &task->link || !policy_outranks(urgency, &task_of(link)->urgency))) {
		link = mos_list_next(queue, link);
		if (link && steps++ % STEPS_PER_WINDOW == 0 && !walk_survives_window(queue, link))
			link = queue->first;
	}
	return link;
}

SLOW_PATH void waitq_move(struct mos_task *task, struct mos_link *place)
{
	struct mos_list *queue = task->queue;

	if (!queue)
		return;
	mos_list_remove(queue, &task->link);
	if (!IS_ENABLED(CONFIG_IRQ_WINDOWS)) {
		insert_by_rank(queue, task, false);
		return;
	}
	mos_list_insert(queue, &task->link, place);
	reorderings++;
	window_open();
}

/* A newcomer starts at the back, so that it can be woken while its place is being found. */
void waitq_add(struct mos_list *queue, struct mos_task *task)
{
	task->queue = queue;
	if (!IS_ENABLED(CONFIG_IRQ_WINDOWS)) {
		insert_by_rank(queue, task, false);
		return;
	}
	mos_list_append(queue, &task->link);
	if (unlikely(queue->first != &task->link) &&
	    policy_outranks(&task->urgency, &task_of(task->link.prev)->urgency))
		waitq_move(task, waitq_find_place(task, &task->urgency));
}

void waitq_remove(struct mos_task *task)
{
	if (task->queue) {
		mos_list_remove(task->queue, &task->link);
		task->queue = NULL;
	}
}

struct mos_claim *waitq_claim(const struct mos_task *task)
{
	if (!(task->blocked & TASK_CLAIMING))
		return NULL;
	return MOS_CONTAINER_OF(task->queue, struct mos_claim, waiters);
}

bool waitq_holds(const struct mos_list *queue, const struct mos_task *task)
{
	return task->queue == queue;
}

void wait_end_matching(struct mos_list *queue, wait_verdict *verdict, void *context)
{
	struct mos_link *link = queue->first;

	while (link) {
		struct mos_link *next = mos_list_next(queue, link);
		int result = verdict(task_of(link), context);

		if (result >= 0)
			wait_end(task_of(link), result);
		link = next && !walk_survives_window(queue, next) ? queue->first : next;
	}
}
