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

static void move(struct mos_task *task, struct mos_link *before)
{
	mos_list_remove(task->queue, &task->link);
	mos_list_insert(task->queue, &task->link, before);
	reorderings++;
}

/* Takes @task from the back of its queue to its place. Until then it can be woken where it is. */
static SLOW_PATH void move_up(struct mos_task *task)
{
	struct mos_list *queue = task->queue;
	struct mos_link *ahead = queue->first;

	for (unsigned int steps = 1; ahead != &task->link; steps++) {
		if (policy_outranks(&task->urgency, &task_of(ahead)->urgency)) {
			move(task, ahead);
			window_open();
			return;
		}
		ahead = ahead->next;
		if (steps % STEPS_PER_WINDOW == 0 && !walk_survives_window(queue, ahead))
			ahead = queue->first;
		if (task->queue != queue)
			return;
	}
}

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
		move_up(task);
}

void waitq_remove(struct mos_task *task)
{
	if (task->queue) {
		mos_list_remove(task->queue, &task->link);
		task->queue = NULL;
	}
}

void waitq_resort(struct mos_task *task)
{
	if (!task->queue)
		return;
	if (IS_ENABLED(CONFIG_IRQ_WINDOWS)) {
		move(task, NULL);
		move_up(task);
	} else {
		mos_list_remove(task->queue, &task->link);
		insert_by_rank(task->queue, task, false);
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
