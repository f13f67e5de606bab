/*
 * The application's heap: shared or private to each task, as configured. Blocks are 8-byte
 * aligned. Any task may free any block, within the limits that <mos/grant.h> gives for an MPU.
 * Context: all of these are for tasks.
 *
 * A task's blocks are freed when it ends: always in a private heap, and in the shared heap with
 * CONFIG_HEAP_RECLAIM.
 */
#ifndef MOS_HEAP_H
#define MOS_HEAP_H

#include <mos/types.h>
#include <mos/usage.h>

/* Return: a block of at least @bytes, or NULL if there is no room, no heap, or @bytes is 0. */
void *mos_heap_alloc(size_t bytes);

/* Return: 0, also for NULL, or -EINVAL if @block is not a block in use. */
int mos_heap_free(void *block);

/* Return: the bytes that @block can hold, or -EINVAL. */
int mos_heap_block_size(const void *block);

/**
 * mos_heap_disown() - let @block outlive the task that allocated it
 *
 * Return: 0, -EINVAL, or -ENOTSUP in a private heap.
 */
int mos_heap_disown(void *block);

/* Measures the caller's heap (CONFIG_HEAP_USAGE). Return: 0, or -ENOENT if there is none. */
int mos_heap_measure(struct mos_heap_usage *usage);

/* Measures an arena (CONFIG_HEAP_USAGE). Return: 0, or -ENOENT if it is not configured. */
int mos_arena_measure(enum mos_arena arena, struct mos_heap_usage *usage);

#endif
