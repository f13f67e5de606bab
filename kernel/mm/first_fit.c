/* First fit: the lowest free chunk that is large enough. */
#include "kernel/mm/free_list.h"
#include "kernel/window.h"

struct mos_chunk *fit_take(struct mos_heap *heap, size_t size)
{
	struct mos_chunk **link = &heap->free;
	struct mos_chunk *chunk;
	unsigned int steps = 0;

	while ((chunk = free_list_follow(heap, link))) {
		if (likely(chunk->size >= size))
			return free_list_carve(link, size);
		link = &chunk->next_free;
		window_pace(&steps);
	}
	return NULL;
}
