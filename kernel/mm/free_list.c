/* Freeing into an address-ordered list, where a chunk's neighbours are found on the way. */
#include "kernel/mm/free_list.h"
#include "kernel/window.h"
#include <mos/list.h>

void fit_init(struct mos_heap *heap)
{
	heap->free = NULL;
	if (heap->end != heap->start) {
		heap->free = chunk_at(heap->start, 0);
		heap->free->size = (size_t)(heap->end - heap->start);
		heap->free->next_free = NULL;
	}
}

struct mos_chunk *free_list_follow(const struct mos_heap *heap, struct mos_chunk *const *link)
{
	struct mos_chunk *chunk = *link;

	if (IS_ENABLED(CONFIG_CHECKS) && chunk &&
	    !(chunk_is_sound(heap, chunk) && !(chunk->size & CHUNK_FLAGS) &&
	      (link == &heap->free || (uintptr_t)chunk > (uintptr_t)link)))
		return NULL;
	return chunk;
}

struct mos_chunk *free_list_carve(struct mos_chunk **link, size_t size)
{
	struct mos_chunk *chunk = *link;
	size_t rest = chunk->size - size;

	if (unlikely(rest == 0))
		*link = chunk->next_free;
	else
		chunk->size = rest;
	chunk = chunk_at(chunk, rest);
	chunk->size = size;
	return chunk;
}

bool fit_give(struct mos_heap *heap, struct mos_chunk *chunk)
{
	size_t size = chunk_size(chunk);
	struct mos_chunk **link = &heap->free;
	struct mos_chunk *below_end = NULL;
	struct mos_chunk *above;
	unsigned int steps = 0;

	while ((above = free_list_follow(heap, link)) && above < chunk) {
		below_end = chunk_at(above, above->size);
		link = &above->next_free;
		window_pace(&steps);
	}
	if (IS_ENABLED(CONFIG_CHECKS) &&
	    (below_end > chunk || (above && chunk_at(chunk, size) > above)))
		return false;

	if (chunk_at(chunk, size) == above) {
		size += above->size;
		above = above->next_free;
	}
	chunk->size = size;
	chunk->next_free = above;
	if (below_end == chunk) {
		MOS_CONTAINER_OF(link, struct mos_chunk, next_free)->size += size;
		chunk = above;
	}
	*link = chunk;
	return true;
}
