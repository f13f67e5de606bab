/* The application's heap, in each mode and under each fit. */
#include "suite.h"
#include <string.h>

#define HEADER 8
#define BLOCK 40

#ifdef CONFIG_HEAP_NONE
CASE(without_a_heap_every_request_fails)
{
	static uint64_t not_a_block[2];

	CHECK(!mos_heap_alloc(1));
	CHECK_OK(mos_heap_free(NULL));
	CHECK_EQ(mos_heap_free(not_a_block + 1), -EINVAL);
	CHECK_EQ(mos_heap_block_size(not_a_block + 1), -EINVAL);
	CHECK_EQ(mos_heap_disown(not_a_block + 1), -EINVAL);
#ifdef CONFIG_HEAP_USAGE
	struct mos_heap_usage usage;

	CHECK_EQ(mos_heap_measure(&usage), -ENOENT);
#endif
}
#elif defined(CONFIG_HEAP_USAGE)
static struct mos_heap_usage usage_now(void)
{
	struct mos_heap_usage usage;

	CHECK_OK(mos_heap_measure(&usage));
	CHECK_EQ(usage.used_bytes + usage.free_bytes, usage.size);
	return usage;
}

static void check_usage_is(struct mos_heap_usage wanted)
{
	struct mos_heap_usage usage = usage_now();

	CHECK_OK(memcmp(&usage, &wanted, sizeof(usage)));
}

static void check_heap_is_empty(void)
{
	CHECK_EQ(usage_now().largest_free, usage_now().size - HEADER);
}

static char *alloc(size_t bytes)
{
	char *block = mos_heap_alloc(bytes);

	CHECK(block && (uintptr_t)block % 8 == 0);
	CHECK_RANGE(mos_heap_block_size(block), bytes, bytes + 15);
	return memset(block, 0xee, bytes);
}

static void alloc_row(char **blocks, unsigned int count)
{
	for (unsigned int i = 0; i < count; i++)
		blocks[i] = alloc(BLOCK);
}

static char *alloc_in(mos_pid_t pid)
{
	return (char *)ASK(pid, alloc, BLOCK);
}

static bool overlap(const char *a, const char *b, size_t bytes)
{
	return a < b + bytes && b < a + bytes;
}

/* A size near SIZE_MAX must not wrap to a small one when it is rounded or the header is added. */
CASE(hazard_12_huge_requests_fail_and_small_ones_are_aligned)
{
	struct mos_heap_usage before = usage_now();

	for (size_t less = 0; less <= 32; less++) {
		CHECK(!mos_heap_alloc(SIZE_MAX - less));
		CHECK(!mos_heap_alloc(SIZE_MAX / 2 + 16 - less));
	}
	CHECK(!mos_heap_alloc(0));
	check_usage_is(before);
	alloc(1);
	alloc(3);
	alloc(9);
}

#ifdef CONFIG_CHECKS
static void free_twice(char *block)
{
	CHECK_OK(mos_heap_free(block));

	struct mos_heap_usage before = usage_now();

	CHECK_EQ(mos_heap_free(block), -EINVAL);
	CHECK_EQ(mos_heap_block_size(block), -EINVAL);
	check_usage_is(before);
}

/* A second free is refused whether the block stands alone or merged downwards, upwards or both. */
CASE(hazard_13_a_second_free_is_refused_and_changes_nothing)
{
	char *row[7];

	alloc_row(row, COUNT_OF(row));
	free_twice(row[2]);
	free_twice(row[1]);
	free_twice(row[3]);
	free_twice(row[5]);
	free_twice(row[4]);
	for (unsigned int i = 1; i <= 5; i++)
		CHECK_EQ(mos_heap_free(row[i]), -EINVAL);
	CHECK(!overlap(alloc(BLOCK), alloc(BLOCK), BLOCK));
}

CASE(only_a_block_can_be_freed)
{
	static uint64_t global[2];
	uint64_t local[2] = {0};
	char *block = alloc(BLOCK);
	void *const strays[] = {
		block + 1, block + 8, block - 8,  global + 1,
		local + 1, (void *)8, (void *)-8, (void *)chip_unmapped_address,
	};
	struct mos_heap_usage before = usage_now();

	memcpy(block, block - HEADER, HEADER); /* data that looks like a header */
	for (unsigned int i = 0; i < COUNT_OF(strays); i++)
		CHECK_EQ(mos_heap_free(strays[i]), -EINVAL);
	CHECK_OK(mos_heap_free(NULL));
	check_usage_is(before);
}

CASE(a_handler_may_not_use_the_heap)
{
	char *block = alloc(BLOCK);

	CHECK_EQ(IN_HANDLER(mos_heap_alloc, 8), NULL);
	CHECK_EQ(IN_HANDLER(mos_heap_free, block), -EPERM);
	CHECK_EQ(IN_HANDLER(mos_heap_disown, block), -EPERM);
	CHECK_EQ(IN_HANDLER(mos_heap_block_size, block), -EPERM);
	CHECK_OK(mos_heap_free(block));
}

CASE(a_block_with_a_damaged_header_is_refused)
{
	char *row[3];

	alloc_row(row, COUNT_OF(row));

	volatile uint32_t *size = (uint32_t *)row[1] - 2;
	const uint32_t sound = *size;
	const uint32_t damage[] = {0, 1, UINT32_MAX, sound + 8, sound - 8, sound + 0x40000};

	for (unsigned int i = 0; i < COUNT_OF(damage); i++) {
		*size = damage[i];
		CHECK_EQ(mos_heap_free(row[1]), -EINVAL);
	}
	*size = sound;
	for (unsigned int i = 0; i < COUNT_OF(row); i++)
		CHECK_OK(mos_heap_free(row[i]));
	check_heap_is_empty();
}

CASE(a_block_that_a_damaged_free_chunk_claims_is_refused)
{
	char *row[4];

	alloc_row(row, COUNT_OF(row));
	CHECK_OK(mos_heap_free(row[2]));

	volatile uint32_t *size = (uint32_t *)row[2] - 2;

	*size += HEADER + BLOCK;
	CHECK_EQ(mos_heap_free(row[1]), -EINVAL);
	*size -= HEADER + BLOCK;
	CHECK(mos_heap_free(row[0]) == 0 && mos_heap_free(row[1]) == 0 &&
	      mos_heap_free(row[3]) == 0);
	check_heap_is_empty();
}

/* Use after free: each word of a free chunk in turn holds something that would mislead. */
CASE(damaged_free_chunks_lead_nowhere)
{
	struct mos_heap_usage usage;
	char *row[3];

	alloc_row(row, COUNT_OF(row));
	CHECK_OK(mos_heap_free(row[1]));

	uint32_t *words = (uint32_t *)(row[1] - HEADER);
	const uint32_t lures[] = {
		(uintptr_t)words, (uintptr_t)words + 2, chip_unmapped_address, 0, UINT32_MAX - 7,
	};

	for (unsigned int word = 0; word < (HEADER + BLOCK) / 4; word++) {
		for (unsigned int i = 0; i < COUNT_OF(lures); i++) {
			uint32_t sound = words[word];

			words[word] = lures[i];
			CHECK(!mos_heap_alloc(60000));
			CHECK_OK(mos_heap_measure(&usage));
			CHECK(usage.used_bytes + usage.free_bytes <= usage.size);
			mos_heap_free(mos_heap_alloc(BLOCK));
			if (words[word] == lures[i])
				words[word] = sound;
		}
	}
}
#endif

CASE(freed_blocks_merge_in_any_order)
{
	static const uint8_t orders[][4] = {{0, 1, 2, 3}, {3, 2, 1, 0}, {0, 2, 1, 3}, {3, 0, 2, 1}};
	char *row[4];

	for (unsigned int order = 0; order < COUNT_OF(orders); order++) {
		alloc_row(row, COUNT_OF(row));
		for (unsigned int i = 0; i < COUNT_OF(row); i++)
			CHECK_OK(mos_heap_free(row[orders[order][i]]));
		check_heap_is_empty();
	}
}

CASE(the_largest_free_block_can_be_had_and_no_more)
{
	char *row[5];

	CHECK(!mos_heap_alloc(usage_now().largest_free + 1));
	CHECK_OK(mos_heap_free(alloc(usage_now().largest_free)));

	alloc_row(row, COUNT_OF(row));
	alloc(usage_now().largest_free);
	CHECK_EQ(usage_now().largest_free, 0);
	CHECK_OK(mos_heap_free(row[0]));
	CHECK_OK(mos_heap_free(row[2]));
	CHECK_OK(mos_heap_free(row[3]));
	CHECK_EQ(usage_now().free_chunks, 2);
	CHECK_EQ(usage_now().largest_free, 2 * BLOCK + HEADER);
	CHECK(!mos_heap_alloc(2 * BLOCK + HEADER + 1));
	alloc(2 * BLOCK + HEADER);
}

CASE(the_low_water_mark_remembers_the_fullest_moment)
{
	uint32_t size = usage_now().size;

	CHECK_EQ(usage_now().lowest_free, size);
	CHECK_OK(mos_heap_free(alloc(200)));
	CHECK_OK(mos_heap_free(alloc(BLOCK)));
	CHECK(!mos_heap_alloc(size));
	CHECK_EQ(usage_now().free_bytes, size);
	CHECK_EQ(usage_now().lowest_free, size - 200 - HEADER);
}

/* Blocks are cut from the top down, so the large rest lies lowest, and then the larger hole. */
CASE(each_fit_picks_its_own_hole)
{
	char *small = alloc(BLOCK), *fence = alloc(8), *large = alloc(4 * BLOCK);

	CHECK(large < fence && fence < small);
	alloc(usage_now().largest_free);
	CHECK_OK(mos_heap_free(small));
	CHECK_OK(mos_heap_free(large));
#ifdef CONFIG_FIT_FIRST
	CHECK(overlap(alloc(BLOCK), large, 4 * BLOCK));
#else
	CHECK(alloc(BLOCK) == small);
#endif
}

#ifdef CONFIG_FIT_SEGREGATED
static uint32_t cycles_to_alloc_and_free(void)
{
	mos_task_sleep(1); /* so that no tick comes between */

	uint32_t start = mos_time_cycles();

	CHECK_OK(mos_heap_free(mos_heap_alloc(BLOCK)));
	return mos_time_cycles() - start;
}

CASE(segregated_fit_takes_no_longer_in_a_fragmented_heap)
{
	static char *row[40];

	for (unsigned int i = 0; i < COUNT_OF(row); i++)
		row[i] = alloc(8);

	uint32_t whole = cycles_to_alloc_and_free();

	for (unsigned int i = 0; i < COUNT_OF(row); i += 2)
		CHECK_OK(mos_heap_free(row[i]));
	CHECK_RANGE(cycles_to_alloc_and_free(), whole - 32, whole + 32);
}
#endif

static int used_chunks(void)
{
	return (int)usage_now().used_chunks;
}

CASE(a_task_can_free_the_block_of_another)
{
	mos_pid_t owner = actor(LOW);
	char *block = alloc_in(owner);

#ifdef CONFIG_MPU /* a private block can be reached only by a task that it may be sent to */
	static struct mos_stream *asked, *stream;

	CHECK_OK(ASK(owner, mos_stream_connect, &asked, mos_task_self(), 1));
	CHECK(mos_stream_listen(&stream, MOS_NO_WAIT) == 0 && mos_stream_accept(stream) == 0);
#endif
	CHECK_EQ(ASK(owner, used_chunks), 1);
	CHECK_EQ(mos_heap_block_size(block), BLOCK);
	CHECK_OK(mos_heap_free(block));
	CHECK_EQ(ASK(owner, used_chunks), 0);
	check_heap_is_empty();
}

#ifdef CONFIG_HEAP_PRIVATE
CASE(a_full_private_heap_starves_nobody_else)
{
	mos_pid_t other = actor(LOW);
	char *all = alloc(usage_now().largest_free);

	CHECK(!mos_heap_alloc(1));
	CHECK(alloc_in(other));
	CHECK_EQ(mos_heap_disown(all), -ENOTSUP);
}

CASE(a_private_heap_goes_with_its_task)
{
	mos_pid_t owner = actor(LOW);
	char *block = alloc_in(owner);

	ASK(owner, mos_task_exit);
	CHECK_EQ(mos_heap_free(block), -EINVAL);
}
#elif defined(CONFIG_HEAP_RECLAIM)
CASE(an_ended_task_loses_its_own_blocks_only)
{
	mos_pid_t exiting = actor(LOW), staying = actor(MID);
	char *kept[3];

	for (unsigned int i = 0; i < COUNT_OF(kept); i++) {
		alloc_in(exiting);
		alloc_in(exiting);
		kept[i] = alloc_in(staying);
	}
	ASK(exiting, mos_task_exit);
	CHECK_EQ(used_chunks(), COUNT_OF(kept));
	for (unsigned int i = 0; i < COUNT_OF(kept); i++)
		CHECK_EQ(mos_heap_block_size(kept[i]), BLOCK);
#ifdef CONFIG_TASK_CONTROL
	CHECK_OK(mos_task_kill(staying));
	check_heap_is_empty();
#endif
}

CASE(a_disowned_block_outlives_its_task)
{
	mos_pid_t owner = actor(LOW);
	char *block = alloc_in(owner);

	alloc_in(owner);
	CHECK_OK(ASK(owner, mos_heap_disown, block));
	ASK(owner, mos_task_exit);
	CHECK_EQ(used_chunks(), 1);
	CHECK_EQ(block[0], 0xee);
	CHECK_OK(mos_heap_free(block));
	check_heap_is_empty();
}
#else
CASE(without_reclaiming_a_block_outlives_its_task)
{
	mos_pid_t owner = actor(LOW);
	char *block = alloc_in(owner);

	ASK(owner, mos_task_exit);
	CHECK_EQ(used_chunks(), 1);
	CHECK_OK(mos_heap_free(block));
}
#endif
#endif
