/* Pools of equal blocks. */
#include "suite.h"
#include <string.h>

#ifdef CONFIG_POOL
#define BLOCKS 5
#define BLOCK_BYTES 13

static MOS_POOL_DEFINE(pool, BLOCK_BYTES, BLOCKS);

/* Takes exactly BLOCKS blocks, which must not overlap, and gives them back. */
static void check_all_free(struct mos_pool *from)
{
	char *blocks[BLOCKS];

	for (int i = 0; i < BLOCKS; i++) {
		blocks[i] = mos_pool_alloc(from);
		CHECK(blocks[i] && (uintptr_t)blocks[i] % 8 == 0);
		memset(blocks[i], i, BLOCK_BYTES);
	}
	CHECK(!mos_pool_alloc(from));
	for (int i = 0; i < BLOCKS; i++) {
		CHECK(blocks[i][0] == i && blocks[i][BLOCK_BYTES - 1] == i);
		CHECK_OK(mos_pool_free(from, blocks[i]));
	}
}

CASE(a_pool_gives_each_block_once)
{
	CHECK_OK(
		mos_pool_free(&pool, mos_pool_alloc(&pool))); /* now some are used and some fresh */
	check_all_free(&pool);
	check_all_free(&pool);
}

CASE(a_handler_may_use_a_pool)
{
	CHECK_OK(mos_pool_free(&pool, (void *)IN_HANDLER(mos_pool_alloc, &pool)));
	CHECK_OK(IN_HANDLER(mos_pool_free, &pool, mos_pool_alloc(&pool)));
	check_all_free(&pool);
}

CASE(a_pool_block_outlives_the_task_that_took_it)
{
	mos_pid_t taker = actor(LOW);
	void *block = (void *)ASK(taker, mos_pool_alloc, &pool);

	ASK(taker, mos_task_exit);
	CHECK_OK(mos_pool_free(&pool, block));
	check_all_free(&pool);
}

#ifdef CONFIG_CHECKS
CASE(hazard_13_a_pool_refuses_a_second_free)
{
	void *first = mos_pool_alloc(&pool), *second = mos_pool_alloc(&pool);

	CHECK_OK(mos_pool_free(&pool, first));
	CHECK_EQ(mos_pool_free(&pool, first), -EINVAL);
	CHECK_OK(mos_pool_free(&pool, second));
	CHECK_EQ(mos_pool_free(&pool, first), -EINVAL);
	check_all_free(&pool);
}

static MOS_POOL_DEFINE(other_pool, BLOCK_BYTES, 1);

CASE(a_pool_refuses_what_is_not_its_block)
{
	char *block = mos_pool_alloc(&pool);
	void *const strays[] = {
		NULL,
		block + 1,
		block + 8,
		block + MOS_POOL_BYTES(BLOCK_BYTES, 1),
		mos_pool_alloc(&other_pool),
		(void *)chip_unmapped_address,
	};

	for (unsigned int i = 0; i < COUNT_OF(strays); i++)
		CHECK_EQ(mos_pool_free(&pool, strays[i]), -EINVAL);
	CHECK_EQ(mos_pool_free(NULL, block), -EINVAL);
	CHECK(!mos_pool_alloc(NULL));
	CHECK_OK(mos_pool_free(&pool, block));
	check_all_free(&pool);
}

CASE(a_damaged_pool_link_is_not_followed)
{
	char *taken = mos_pool_alloc(&pool);
	const uintptr_t lures[] = {chip_unmapped_address, (uintptr_t)taken - MOS_POOL_HEADER_BYTES};
	char *block = mos_pool_alloc(&pool);

	for (unsigned int i = 0; i < COUNT_OF(lures); i++) {
		CHECK_OK(mos_pool_free(&pool, block));
		*(volatile uintptr_t *)(block - MOS_POOL_HEADER_BYTES) = lures[i];
		CHECK(mos_pool_alloc(&pool) == block);
		CHECK(mos_pool_alloc(&pool) == block + MOS_POOL_BYTES(BLOCK_BYTES, i + 1));
	}
}
#endif

#ifdef CONFIG_OBJECT_CREATE
static uint64_t memory[MOS_POOL_BYTES(BLOCK_BYTES, BLOCKS) / 8 + 1];

CASE(a_created_pool_has_as_many_blocks_as_fit)
{
	struct mos_pool *created;

	CHECK_OK(mos_pool_create(&created, memory, sizeof(memory), BLOCK_BYTES));
	check_all_free(created);
	CHECK_OK(mos_pool_delete(created));
	CHECK_EQ(mos_pool_delete(&pool), -EINVAL);
#ifdef CONFIG_CHECKS
	CHECK(!mos_pool_alloc(created));
	CHECK_EQ(mos_pool_delete(created), -EINVAL);
	CHECK_EQ(mos_pool_create(&created, (char *)memory + 4, 64, 8), -EFAULT);
	CHECK_EQ(mos_pool_create(&created, memory, SIZE_MAX, 8), -EFAULT);
#endif
}

/* A size near SIZE_MAX must not wrap to a small one when it is rounded or the header is added. */
CASE(hazard_12_a_pool_of_huge_blocks_is_refused)
{
	struct mos_pool *created = NULL;

	for (size_t less = 0; less <= 32; less++)
		CHECK_EQ(mos_pool_create(&created, memory, sizeof(memory), SIZE_MAX - less),
			 -EINVAL);
	CHECK_EQ(mos_pool_create(&created, memory, sizeof(memory), 0), -EINVAL);
	CHECK(!created);
}
#endif
#endif
