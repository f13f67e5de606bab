/* Heap blocks keep their contents, and objects of every kind are made, used and deleted. */
#include "stress.h"
#include <stdlib.h>
#include <string.h>

#define HELD_BLOCKS 8

TALLY(heap_blocks);
TALLY(objects);

struct block {
	uint8_t *bytes;
	uint8_t size, filling;
};

static void check_and_free(struct block *block)
{
	for (unsigned int i = 0; block->bytes && i < block->size; i++)
		EXPECT(block->bytes[i] == block->filling);
	EXPECT_OK(mos_heap_free(block->bytes));
}

/* What it holds at the end is left to the kernel. */
ROLE(allocator, 3)
{
	struct block blocks[HELD_BLOCKS] = {0};

	while (carry_on()) {
		struct block *block = &blocks[below(HELD_BLOCKS)];

		check_and_free(block);
		block->size = 1 + below(120);
		block->filling = below(256);
		block->bytes = below(2) ? mos_heap_alloc(block->size) : malloc(block->size);
		EXPECT(block->bytes);
		memset(block->bytes, block->filling, block->size);
		heap_blocks++;
	}
}

static void use_a_semaphore(void)
{
	struct mos_sem *sem;

	EXPECT_OK(mos_sem_create(&sem, 1, 1));
	carry_on();
	EXPECT(mos_sem_take(sem, 1) == 0 && mos_sem_take(sem, 1) == -ETIMEDOUT);
	EXPECT_OK(mos_sem_delete(sem));
}

static void use_a_mutex(void)
{
	struct mos_mutex *mutex;

	EXPECT_OK(mos_mutex_create(&mutex, MOS_MUTEX_PLAIN));
	EXPECT_OK(mos_mutex_lock(mutex, 1));
	carry_on();
	EXPECT(mos_mutex_delete(mutex) == -EBUSY && mos_mutex_unlock(mutex) == 0);
	EXPECT_OK(mos_mutex_delete(mutex));
}

static void use_a_queue(void)
{
	struct mos_queue *queue;
	uint32_t sent = below(UINT32_MAX), received = 0;

	EXPECT_OK(mos_queue_create(&queue, sizeof(sent), 1 + below(40)));
	EXPECT_OK(mos_queue_send(queue, &sent, 1));
	carry_on();
	EXPECT(mos_queue_receive(queue, &received, 1) == 0 && received == sent);
	EXPECT_OK(mos_queue_delete(queue));
}

static void use_a_pool(void)
{
	static uint64_t memory[MOS_POOL_BYTES(8, 1) / 8];
	struct mos_pool *pool;

	EXPECT_OK(mos_pool_create(&pool, memory, sizeof(memory), 8));
	carry_on();
	EXPECT(mos_pool_alloc(pool) && !mos_pool_alloc(pool));
	EXPECT_OK(mos_pool_delete(pool));
}

static void set_flag(void *flags)
{
	EXPECT_OK(mos_flags_set(flags, 1));
}

static void submit(void *work)
{
	EXPECT_OK(mos_work_submit(work));
}

static void use_a_timer_work_and_flags(void)
{
	struct mos_flags *flags;
	struct mos_work *work;
	struct mos_timer *timer;

	EXPECT_OK(mos_flags_create(&flags));
	EXPECT_OK(mos_work_create(&work, set_flag, flags));
	EXPECT_OK(mos_timer_create(&timer, submit, work));
	EXPECT_OK(mos_timer_start(timer, 1 + below(2), 0));
	EXPECT_OK(mos_flags_wait(flags, 1, MOS_FLAGS_ANY, PATIENCE));
	EXPECT_OK(mos_flags_delete(flags));
	EXPECT_OK(mos_timer_delete(timer));
	EXPECT_OK(mos_work_delete(work));
}

ROLE(maker, 3)
{
	static void (*const uses[])(void) = {use_a_semaphore, use_a_mutex, use_a_queue, use_a_pool,
					     use_a_timer_work_and_flags};

	for (; carry_on(); objects++)
		uses[below(COUNT_OF(uses))]();
}
