/*
 * With checks on, nothing that a task writes into a heap leads an allocator out of it, which the
 * sanitizer would report, or into a loop without end.
 *
 * Sources: kernel/mm/heap.c kernel/mm/walk.c -DCONFIG_HEAP_USAGE=1 -DCONFIG_HEAP_RECLAIM=1
 * Sources: kernel/lib/list.c
 * Flags: kernel/mm/free_list.c kernel/mm/first_fit.c -DCONFIG_CHECKS=1
 * Flags: kernel/mm/free_list.c kernel/mm/best_fit.c -DCONFIG_CHECKS=1
 * Flags: kernel/mm/segregated_fit.c -DCONFIG_CHECKS=1
 */
#include "check.h"
#include "heap_fixture.h"
#include <string.h>
#include <unistd.h>

#define HEAP_BYTES 1024
#define WORDS (HEAP_BYTES / sizeof(uintptr_t))
#define SLOTS 16
#define SECONDS_FOR_A_HANG 60

/* Wild values are caught at once, so most of these are near misses. */
static void overwrite_a_word(void)
{
	uintptr_t *words = (uintptr_t *)(void *)heap_memory;
	uintptr_t *word = &words[random_below(WORDS)];
	const uintptr_t values[] = {
		0,
		UINTPTR_MAX - random_below(64),
		random_below(2 * HEAP_BYTES),
		random_below(HEAP_BYTES / CHUNK_HEADER) * CHUNK_HEADER,
		(uintptr_t)words + (random_below(WORDS + 8) - 4ul) * sizeof(*words),
		(uintptr_t)(word - random_below(3)),
		words[random_below(WORDS)],
		*word ^ 1u << random_below(10),
	};

	*word = values[random_below(ARRAY_SIZE(values))];
}

static void use_a_slot(char **slot)
{
	size_t bytes = 1 + random_below(100);

	if (*slot) {
		heap_free(&heap, *slot);
		*slot = NULL;
		return;
	}
	*slot = heap_alloc(&heap, bytes, 1 + random_below(4));
	CHECK(!*slot || (*slot > heap.start && *slot + bytes <= heap.end));
}

TEST(overwritten_words_never_lead_outside)
{
	alarm(SECONDS_FOR_A_HANG);
	for (unsigned int seed = 1; seed <= 3000; seed++) {
		char *slots[SLOTS] = {NULL};
		struct mos_heap_usage usage;

		fresh_heap(seed, HEAP_BYTES);
		for (unsigned int step = 0; step < 150; step++) {
			if (step > 30 && random_below(2 + seed % 4) == 0)
				overwrite_a_word();
			use_a_slot(&slots[random_below(SLOTS)]);
		}
		heap_free_owned(&heap, 1);
		heap_measure(&heap, &usage);
		CHECK(usage.used_bytes + usage.free_bytes <= usage.size);
	}
}

TEST(only_the_start_of_a_live_block_can_be_freed)
{
	static char before[HEAP_BYTES];

	fresh_heap(1, HEAP_BYTES);

	char *block = heap_alloc(&heap, 200, 1);

	for (size_t offset = 0; offset < 200; offset += CHUNK_HEADER) /* copies of a true header */
		memcpy(block + offset, block - CHUNK_HEADER, CHUNK_HEADER);
	memcpy(before, heap_memory, HEAP_BYTES);
	for (uintptr_t offset = 0; offset < HEAP_BYTES + 128; offset++) {
		void *pointer = (void *)((uintptr_t)heap_memory - 64 + offset);

		CHECK(pointer == block || !heap_free(&heap, pointer));
	}
	CHECK(memcmp(before, heap_memory, HEAP_BYTES) == 0);
	CHECK(heap_free(&heap, block));
}
