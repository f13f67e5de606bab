/*
 * Queues (CONFIG_QUEUE): items of one size are copied from any sender to any receiver.
 * Interrupts are masked while an item is copied, so send large things by pointer.
 */
#ifndef MOS_QUEUE_H
#define MOS_QUEUE_H

#include <mos/private/object.h>

/* Opaque. */
struct mos_queue {
	MOS_SEAL
	struct mos_list waiters; /* receivers when it is empty, senders when it is full */
	size_t count;
	size_t depth;
	size_t item_bytes;
	size_t capacity_bytes;
	size_t read_at; /* offsets into items */
	size_t write_at;
	char *items;
};

/* Defines an empty queue with the handle &name. */
#define MOS_QUEUE_DEFINE(name, bytes_per_item, max_items)                                          \
	struct mos_queue name MOS_KERNEL_DATA = {                                                  \
		.depth = (max_items),                                                              \
		.item_bytes = (bytes_per_item),                                                    \
		.capacity_bytes = (bytes_per_item) * (max_items),                                  \
		.items = MOS_STORAGE((uint64_t)(bytes_per_item) * (max_items)),                    \
		MOS_SEAL_INIT(name, MOS_KIND_QUEUE)};                                              \
	_Static_assert((bytes_per_item) > 0 && (max_items) > 0, #name ": size or depth is 0")

/* Copies @item to the most urgent waiting receiver, or to the back of the queue. Context: any. */
int mos_queue_send(struct mos_queue *queue, const void *item, mos_ticks_t timeout);

/* Moves the oldest item to @item. Context: any. */
int mos_queue_receive(struct mos_queue *queue, void *item, mos_ticks_t timeout);

/* Copies the oldest item and leaves it there. Context: any. Return: 0, or -EAGAIN if empty. */
int mos_queue_peek(const struct mos_queue *queue, void *item);

/* Return: the items in the queue. Context: any. */
int mos_queue_count(const struct mos_queue *queue);

/**
 * mos_queue_create() - make an empty queue (CONFIG_OBJECT_CREATE)
 *
 * Context: a task.
 * Return: 0, -ENOMEM, or -E2BIG if it could not fit even in an empty kernel heap.
 */
int mos_queue_create(struct mos_queue **queue, size_t item_bytes, size_t depth);

/* Frees a created queue and its items. Context: a task. Return: 0, or -EBUSY while tasks wait. */
int mos_queue_delete(struct mos_queue *queue);

#endif
