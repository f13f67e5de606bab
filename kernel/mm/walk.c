/* Visiting every chunk of a heap in address order. A walk stops at the end or at damage. */
#include "kernel/mm/heap.h"
#include "kernel/window.h"

void heap_free_owned(struct mos_heap *heap, uint16_t owner)
{
	struct mos_chunk *chunk = chunk_at(heap->start, 0);

	while (chunk_is_sound(heap, chunk)) {
		struct mos_chunk *next = chunk_at(chunk, chunk_size(chunk));

		if (chunk->size & CHUNK_USED && chunk->owner == owner)
			heap_free(heap, chunk + 1);
		chunk = next;
		window_open();
	}
}

#ifdef CONFIG_HEAP_USAGE
void heap_measure(const struct mos_heap *heap, struct mos_heap_usage *usage)
{
	const struct mos_chunk *chunk = chunk_at(heap->start, 0);
	unsigned int steps = 0;

	*usage = (struct mos_heap_usage){
		.size = (uint32_t)(heap->end - heap->start),
		.lowest_free = (uint32_t)heap->lowest_free,
	};
	while (chunk_is_sound(heap, chunk)) {
		uint32_t size = (uint32_t)chunk_size(chunk);

		if (chunk->size & CHUNK_USED) {
			usage->used_chunks++;
			usage->used_bytes += size;
		} else {
			usage->free_chunks++;
			usage->free_bytes += size;
			if (size - CHUNK_HEADER > usage->largest_free)
				usage->largest_free = size - CHUNK_HEADER;
		}
		chunk = chunk_at(chunk, size);
		window_pace(&steps);
	}
}
#endif
