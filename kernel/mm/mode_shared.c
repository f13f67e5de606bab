/* Heap mode: one heap for all tasks. */
#include "kernel/mm/arenas.h"

struct mos_heap *app_heap_of(struct mos_task *task)
{
	(void)task;
	return &shared_heap;
}

struct mos_heap *app_heap_holding(const void *block)
{
	(void)block;
	return &shared_heap;
}
