/*
 * Pools of equal blocks. Free slots form a stack; slots that were never used are handed out in
 * order, so a pool needs no code to set it up.
 */
#include "kernel/call/check.h"
#include "kernel/mm/object.h"

/* With checks on this header precedes the block. Otherwise only a free block holds its `next`. */
struct mos_pool_slot {
	struct mos_pool_slot *next;
#ifdef CONFIG_CHECKS
	uintptr_t seal;
#endif
};

enum slot_state {
	SLOT_FREE = 0x5a000000,
	SLOT_TAKEN = 0x3c000000,
};

#ifdef CONFIG_CHECKS
static void mark(struct mos_pool_slot *slot, enum slot_state state)
{
	slot->seal = (uintptr_t)slot ^ state;
}

static bool bad_slot(const struct mos_pool *pool, const struct mos_pool_slot *slot,
		     enum slot_state state)
{
	uintptr_t address = (uintptr_t)slot;

	return unlikely(address % 8 || address - (uintptr_t)pool->start >= pool->touched ||
			slot->seal != (address ^ state));
}
#else
#define mark(slot, state) ((void)0)
#define bad_slot(pool, slot, state) false
#endif

static void *hand_out(struct mos_pool_slot *slot)
{
	mark(slot, SLOT_TAKEN);
	return (char *)slot + MOS_POOL_HEADER_BYTES;
}

static SLOW_PATH void *take_fresh(struct mos_pool *pool)
{
	size_t offset = pool->touched;

	if (pool->bytes - offset < pool->slot_bytes)
		return NULL;
	pool->touched += pool->slot_bytes;
	return hand_out((void *)(pool->start + offset));
}

FAST_PATH void *sys_pool_alloc(struct mos_pool *pool)
{
	if (bad_handle(pool, MOS_KIND_POOL))
		return NULL;

	struct mos_pool_slot *slot = pool->free;

	if (unlikely(!slot) || bad_slot(pool, slot, SLOT_FREE))
		return take_fresh(pool);
	pool->free = slot->next;
	return hand_out(slot);
}

FAST_PATH int sys_pool_free(struct mos_pool *pool, void *block)
{
	struct mos_pool_slot *slot = (void *)((uintptr_t)block - MOS_POOL_HEADER_BYTES);

	if (bad_handle(pool, MOS_KIND_POOL) || bad_slot(pool, slot, SLOT_TAKEN))
		return -EINVAL;
	mark(slot, SLOT_FREE);
	slot->next = pool->free;
	pool->free = slot;
	return 0;
}

int sys_pool_create(struct mos_pool **pool, void *memory, size_t bytes, size_t block_bytes)
{
	if (bad((uintptr_t)memory % 8 ||
		!lies_within(memory, bytes, mos_app_data_start, mos_app_data_end)))
		return -EFAULT;
	if (block_bytes == 0 || block_bytes > bytes || MOS_POOL_BYTES(block_bytes, 1) > bytes)
		return -EINVAL;

	int error = OBJECT_CREATE(pool, MOS_KIND_POOL, 0);

	if (!error) {
		(*pool)->start = memory;
		(*pool)->bytes = bytes;
		(*pool)->slot_bytes = MOS_POOL_BYTES(block_bytes, 1);
	}
	return sched_return(error);
}

int sys_pool_delete(struct mos_pool *pool)
{
	int error = object_check_delete(pool, MOS_KIND_POOL);

	return error ? error : object_delete(pool);
}
