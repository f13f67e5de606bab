/* What an MPU leaves open to a task (CONFIG_MPU): the fenced part of its region, and its loans. */
#ifndef KERNEL_MM_FENCE_H
#define KERNEL_MM_FENCE_H

#include "kernel/compiler.h"
#include <mos/private/task.h>

/* Fences off room for @data_bytes near the top of a region. Return: the end of that room. */
char *fence_init(struct mos_task *task, char *region_end, size_t data_bytes);

/* Return: where the part of a region ends that @task, which is about to start, can use. */
static inline char *fence_top(struct mos_task *task, char *region_end, size_t data_bytes)
{
	return IS_ENABLED(CONFIG_MPU) ? fence_init(task, region_end, data_bytes) : region_end;
}

bool fence_holds(const struct mos_task *task, uintptr_t address);

/* Return: whether the caller may free another task's @block: a sender's, or one it may write. */
bool fence_lets_free(const void *block);

/* Ends the grants to and from a task that has ended. Opens windows. */
void fence_end_grants(const struct mos_task *task);

#endif
