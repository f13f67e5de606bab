/* One heap, in memory whose bounds the sanitizer guards, and seeded random numbers. */
#ifndef TESTS_UNIT_HEAP_FIXTURE_H
#define TESTS_UNIT_HEAP_FIXTURE_H

#include "kernel/mm/heap.h"
#include <stdlib.h>

static struct mos_heap heap;
static char *heap_memory;
static uint64_t random_state;

static unsigned int random_below(size_t limit)
{
	random_state = random_state * 6364136223846793005u + 1442695040888963407u;
	return (unsigned int)((random_state >> 33) % limit);
}

static void fresh_heap(unsigned int seed, size_t bytes)
{
	random_state = seed;
	free(heap_memory);
	heap_memory = aligned_alloc(CHUNK_HEADER, bytes);
	heap_init(&heap, heap_memory, bytes);
}

#endif
