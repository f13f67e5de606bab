/* What all fit policies share: sizes, headers and the checks on them. */
#include "kernel/mm/fit.h"

static uint16_t seal_of(const struct mos_chunk *chunk)
{
	return (uint16_t)((uintptr_t)chunk ^ ~chunk_size(chunk) >> 2);
}

static void count_free_bytes(struct mos_heap *heap, ptrdiff_t change)
{
#ifdef CONFIG_HEAP_USAGE
	heap->free_bytes += (size_t)change;
	if (heap->free_bytes < heap->lowest_free)
		heap->lowest_free = heap->free_bytes;
#else
	(void)heap;
	(void)change;
#endif
}

bool chunk_is_sound(const struct mos_heap *heap, const struct mos_chunk *chunk)
{
	uintptr_t address = (uintptr_t)chunk;

	return likely(address % CHUNK_HEADER == 0 && address >= (uintptr_t)heap->start &&
		      address < (uintptr_t)heap->end &&
		      chunk_size(chunk) - 1 < (uintptr_t)heap->end - address);
}

void heap_init(struct mos_heap *heap, void *memory, size_t bytes)
{
	heap->start = memory;
	heap->end = heap->start + bytes;
	fit_init(heap);
#ifdef CONFIG_HEAP_USAGE
	heap->free_bytes = heap->lowest_free = (size_t)(heap->end - heap->start);
#endif
}

size_t heap_capacity(const struct mos_heap *heap)
{
	return heap->end == heap->start ? 0 : (size_t)(heap->end - heap->start) - CHUNK_HEADER;
}

void *heap_alloc(struct mos_heap *heap, size_t bytes, uint16_t owner)
{
	if (bytes == 0 || bytes > SIZE_MAX / 2) /* so the rounding below cannot wrap */
		return NULL;

	struct mos_chunk *chunk =
		fit_take(heap, (bytes + 2 * CHUNK_HEADER - 1) / CHUNK_HEADER * CHUNK_HEADER);

	if (unlikely(!chunk))
		return NULL;
	chunk->size |= CHUNK_USED;
	if (IS_ENABLED(CONFIG_HEAP_RECLAIM))
		chunk->owner = owner;
	if (IS_ENABLED(CONFIG_CHECKS))
		chunk->seal = seal_of(chunk);
	count_free_bytes(heap, -(ptrdiff_t)chunk_size(chunk));
	return chunk + 1;
}

struct mos_chunk *heap_chunk_of(const struct mos_heap *heap, const void *block)
{
	struct mos_chunk *chunk = chunk_at(block, -CHUNK_HEADER);

	if (IS_ENABLED(CONFIG_CHECKS) &&
	    !(chunk_is_sound(heap, chunk) && chunk->size & CHUNK_USED &&
	      chunk->seal == seal_of(chunk)))
		return NULL;
	return chunk;
}

bool heap_free(struct mos_heap *heap, void *block)
{
	struct mos_chunk *chunk = heap_chunk_of(heap, block);

	if (IS_ENABLED(CONFIG_CHECKS) && !chunk)
		return false;

	size_t size = chunk_size(chunk);

	if (!fit_give(heap, chunk))
		return false;
	count_free_bytes(heap, (ptrdiff_t)size);
	return true;
}
