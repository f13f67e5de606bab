/*
 * Pools of equal blocks (CONFIG_POOL): constant time, 8-byte aligned, never waiting.
 * Blocks lie in the application's data and belong to no task, so they stay taken when one ends.
 */
#ifndef MOS_POOL_H
#define MOS_POOL_H

#include <mos/private/object.h>

/* Opaque. */
struct mos_pool {
	MOS_SEAL
	struct mos_pool_slot *free;
	size_t touched; /* the slots from this offset on have never been used */
	char *start;
	size_t bytes;
	size_t slot_bytes;
};

/* The memory that a pool of @blocks needs. */
#define MOS_POOL_BYTES(block_bytes, blocks)                                                        \
	((MOS_ROUND_UP(block_bytes, 8) + MOS_POOL_HEADER_BYTES) * (blocks))

/* Defines a pool with the handle &name. */
#define MOS_POOL_DEFINE(name, block_bytes, blocks)                                                 \
	struct mos_pool name MOS_KERNEL_DATA = {                                                   \
		.start = MOS_STORAGE(MOS_POOL_BYTES((uint64_t)(block_bytes), blocks)),             \
		.bytes = MOS_POOL_BYTES(block_bytes, blocks),                                      \
		.slot_bytes = MOS_POOL_BYTES(block_bytes, 1),                                      \
		MOS_SEAL_INIT(name, MOS_KIND_POOL)};                                               \
	_Static_assert((block_bytes) > 0 && (blocks) > 0, #name ": size or count is 0")

/* Return: a block, or NULL if all are taken. Context: any. */
void *mos_pool_alloc(struct mos_pool *pool);

/* Return: 0, or -EINVAL if @block is not a taken block of this pool. Context: any. */
int mos_pool_free(struct mos_pool *pool, void *block);

/**
 * mos_pool_create() - make a pool of as many blocks as fit in @memory (CONFIG_OBJECT_CREATE)
 *
 * @memory is an 8-byte aligned static array, or a block of the shared heap that
 * mos_heap_disown() has saved from being freed with its task.
 *
 * Context: a task.
 * Return: 0, -ENOMEM, or -EINVAL if not even one block fits.
 */
int mos_pool_create(struct mos_pool **pool, void *memory, size_t bytes, size_t block_bytes);

/* Frees a created pool; its memory is the application's again. Context: a task. */
int mos_pool_delete(struct mos_pool *pool);

#endif
