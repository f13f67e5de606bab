/*
 * Each allocator against a model that knows only which blocks are live.
 *
 * Sources: kernel/mm/heap.c kernel/mm/walk.c -DCONFIG_HEAP_USAGE=1 -DCONFIG_HEAP_RECLAIM=1
 * Sources: kernel/lib/list.c
 * Flags: -DCONFIG_FIT_FIRST=1 kernel/mm/free_list.c kernel/mm/first_fit.c -DCONFIG_CHECKS=1
 * Flags: -DCONFIG_FIT_BEST=1 kernel/mm/free_list.c kernel/mm/best_fit.c -DCONFIG_CHECKS=1
 * Flags: -DCONFIG_FIT_SEGREGATED=1 kernel/mm/segregated_fit.c -DCONFIG_CHECKS=1
 * Flags: -DCONFIG_FIT_SEGREGATED=1 kernel/mm/segregated_fit.c
 */
#include "check.h"
#include "heap_fixture.h"
#include <string.h>

#define MAX_BLOCKS 512
#define OWNERS 4

struct block {
	char *start; /* of its header */
	size_t size;
	uint16_t owner;
	char fill;
};

/* The live blocks in address order. Gap i lies below block i; all gaps are free and merged. */
static struct block blocks[MAX_BLOCKS];
static size_t count;
static size_t lowest_free;

static char *gap_start(size_t i)
{
	return i ? blocks[i - 1].start + blocks[i - 1].size : heap.start;
}

static size_t gap_size(size_t i)
{
	return (size_t)((i < count ? blocks[i].start : heap.end) - gap_start(i));
}

/* Return: the first gap of at least @size, or else the smallest such; -1 if there is none. */
static int find_gap(size_t size, bool smallest)
{
	int found = -1;

	for (size_t i = 0; i <= count; i++) {
		if (gap_size(i) >= size &&
		    (found < 0 || (smallest && gap_size(i) < gap_size(found))))
			found = (int)i;
	}
	return found;
}

static void check_choice(size_t size, int gap)
{
	if (!IS_ENABLED(CONFIG_FIT_SEGREGATED)) {
		CHECK_EQ(gap, find_gap(size, IS_ENABLED(CONFIG_FIT_BEST)));
		return;
	}

	int sure = find_gap(size + size / 2, true);

	if (sure >= 0)
		CHECK(gap >= 0 && gap_size(gap) < gap_size(sure) * 3 / 2);
}

static void allocate(size_t bytes, uint16_t owner)
{
	size_t wanted = (bytes + CHUNK_HEADER - 1) / CHUNK_HEADER * CHUNK_HEADER + CHUNK_HEADER;
	char *data = heap_alloc(&heap, bytes, owner);
	size_t i = 0;

	if (!data) {
		check_choice(wanted, -1);
		return;
	}

	struct block block = {data - CHUNK_HEADER, chunk_size(heap_chunk_of(&heap, data)), owner,
			      (char)random_below(256)};

	while (i < count && blocks[i].start < block.start)
		i++;
	check_choice(wanted, (int)i);
	CHECK_EQ((uintptr_t)data % CHUNK_HEADER, 0);
	CHECK(block.size >= wanted && block.size <= wanted + CHUNK_HEADER);
	CHECK(block.start >= gap_start(i) &&
	      block.start + block.size <= gap_start(i) + gap_size(i));
	memset(data, block.fill, block.size - CHUNK_HEADER);
	memmove(&blocks[i + 1], &blocks[i], (count++ - i) * sizeof(block));
	blocks[i] = block;
}

/* Return: the data of block @i, which is intact, after dropping it from the model. */
static char *forget(size_t i)
{
	struct block block = blocks[i];

	for (size_t offset = CHUNK_HEADER; offset < block.size; offset++)
		CHECK_EQ(block.start[offset], block.fill);
	memmove(&blocks[i], &blocks[i + 1], (--count - i) * sizeof(block));
	return block.start + CHUNK_HEADER;
}

static void release(size_t i)
{
	char *data = forget(i);

	CHECK(heap_free(&heap, data));
	if (IS_ENABLED(CONFIG_CHECKS))
		CHECK(!heap_free(&heap, data));
}

static void release_owned(uint16_t owner)
{
	for (size_t i = count; i-- > 0;) {
		if (blocks[i].owner == owner)
			forget(i);
	}
	heap_free_owned(&heap, owner);
}

static void check_usage(void)
{
	struct mos_heap_usage usage;
	size_t free_bytes = 0, gaps = 0, largest = CHUNK_HEADER;

	for (size_t i = 0; i <= count; i++) {
		free_bytes += gap_size(i);
		gaps += gap_size(i) != 0;
		largest = gap_size(i) > largest ? gap_size(i) : largest;
	}
	lowest_free = free_bytes < lowest_free ? free_bytes : lowest_free;
	heap_measure(&heap, &usage);
	CHECK_EQ(usage.free_bytes, free_bytes);
	CHECK_EQ(usage.free_chunks, gaps);
	CHECK_EQ(usage.used_bytes, usage.size - free_bytes);
	CHECK_EQ(usage.used_chunks, count);
	CHECK_EQ(usage.largest_free, largest - CHUNK_HEADER);
	CHECK_EQ(usage.lowest_free, lowest_free);
}

static void random_step(size_t heap_bytes)
{
	unsigned int choice = random_below(100);

	if (choice == 0)
		release_owned(1 + random_below(OWNERS));
	else if (count == MAX_BLOCKS || (count && choice < 42))
		release(random_below(count));
	else
		allocate(1 + random_below(heap_bytes >> (2 + random_below(6))),
			 1 + random_below(OWNERS));
	check_usage();
}

TEST(random_use_matches_the_model)
{
	for (unsigned int seed = 1; seed <= 12; seed++) {
		size_t bytes = (256u << seed % 8) + seed / 8 * CHUNK_HEADER;

		fresh_heap(seed, bytes);
		lowest_free = SIZE_MAX;
		for (unsigned int step = 0; step < 1200; step++)
			random_step(bytes);
		while (count)
			release(random_below(count));
		check_usage();
		CHECK(heap_alloc(&heap, heap_capacity(&heap), 1));
	}
}

TEST(an_empty_heap_of_any_size_gives_its_capacity)
{
	for (size_t bytes = 0; bytes < 1 << 23; bytes += CHUNK_HEADER * (1 + bytes / 1024)) {
		fresh_heap(1, bytes);

		size_t capacity = heap_capacity(&heap);

		CHECK(bytes < 16 * CHUNK_HEADER || capacity >= bytes * 3 / 4 - CHUNK_HEADER);
		CHECK(!heap_alloc(&heap, capacity + 1, 1));
		for (int round = 0; capacity && round < 2; round++) {
			char *block = heap_alloc(&heap, capacity, 1);

			CHECK(block && !heap_alloc(&heap, 1, 1));
			block[0] = block[capacity - 1] = 1;
			CHECK(heap_free(&heap, block));
		}
	}
}

TEST(hazard_12_sizes_that_would_wrap_fail)
{
	fresh_heap(1, 1024);
	lowest_free = SIZE_MAX;
	for (size_t less = 0; less <= 64; less++) {
		CHECK(!heap_alloc(&heap, SIZE_MAX - less, 1));
		CHECK(!heap_alloc(&heap, SIZE_MAX / 2 + 32 - less, 1));
	}
	CHECK(!heap_alloc(&heap, 0, 1));
	check_usage();
}
