/* Best fit: the smallest free chunk that is large enough; of equal ones, the lowest. */
#include "kernel/mm/free_list.h"
#include "kernel/window.h"

struct mos_chunk *fit_take(struct mos_heap *heap, size_t size)
{
	struct mos_chunk **link = &heap->free;
	struct mos_chunk **best = NULL;
	struct mos_chunk *chunk;
	size_t best_size = SIZE_MAX;
	unsigned int steps = 0;

	while (best_size != size && (chunk = free_list_follow(heap, link))) {
		if (chunk->size >= size && chunk->size < best_size) {
			best = link;
			best_size = chunk->size;
		}
		link = &chunk->next_free;
		window_pace(&steps);
	}
	return best ? free_list_carve(best, size) : NULL;
}
