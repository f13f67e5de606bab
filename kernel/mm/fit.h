/* What a fit policy provides: it keeps the free chunks. Kconfig picks it; the linker binds it. */
#ifndef KERNEL_MM_FIT_H
#define KERNEL_MM_FIT_H

#include "kernel/mm/heap.h"

/*
 * Makes everything from heap->start to heap->end free. The policy may move either inwards, to
 * make room for its own tables or because what is there is too small to use.
 */
void fit_init(struct mos_heap *heap);

/* Return: a chunk of @size bytes or slightly more, no longer free, or NULL. */
struct mos_chunk *fit_take(struct mos_heap *heap, size_t size);

/*
 * Frees a used chunk, clears its CHUNK_USED and merges it with free neighbours. The size of a
 * chunk that is absorbed stays readable, so that a walk can step over it.
 *
 * Return: false, with nothing changed, if checks are on and it collides with what is free.
 */
bool fit_give(struct mos_heap *heap, struct mos_chunk *chunk);

#endif
