/* Heap mode: a heap at the top of each task's region. */
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/mm/fence.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

struct mos_heap *app_heap_of(struct mos_task *task)
{
	return &task->heap;
}

static bool holds(const struct mos_task *task, const void *block)
{
	return task && lies_within(block, 1, task->heap.start, task->heap.end);
}

/* A block that came in a message lies in its sender's heap, even if the sender has ended. */
struct mos_heap *app_heap_holding(const void *block)
{
	struct mos_task *task = kernel.current;
	unsigned int slot = 0;

	if (IS_ENABLED(CONFIG_MPU) && !holds(task, block) && !fence_lets_free(block))
		return NULL;
	while (!holds(task, block)) {
		if (slot == TASK_SLOTS)
			return NULL;
		task = task_slots[slot];
		window_pace(&slot);
	}
	return &task->heap;
}
