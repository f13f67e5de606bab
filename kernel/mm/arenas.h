/* The system's arenas, and the heap mode. */
#ifndef KERNEL_MM_ARENAS_H
#define KERNEL_MM_ARENAS_H

#include "kernel/mm/heap.h"
#include <mos/private/task.h>

extern struct mos_heap kernel_heap; /* task headers, streams and created objects */
extern struct mos_heap task_memory; /* the regions of spawned tasks */
extern struct mos_heap shared_heap;

void arenas_init(void);

/* Return: NULL if it is not configured. */
struct mos_heap *arena_of(unsigned int which);

/* The heap mode: mode_shared.c or mode_private.c. */
struct mos_heap *app_heap_of(struct mos_task *task);
struct mos_heap *app_heap_holding(const void *block); /* NULL if none can; opens windows */

#endif
