/*
 * A first-in, first-out ring of equal items, in the caller's own memory. It never waits and never
 * enters the kernel. One writer and one reader may use it at once without a lock, and either may
 * be an interrupt handler. Several writers, or several readers, must take turns.
 */
#ifndef MOS_FIFO_H
#define MOS_FIFO_H

#include <stddef.h>

/* Opaque. */
struct mos_fifo_end {
	size_t slot;           /* the next to be used */
	volatile size_t moved; /* items ever put, or ever taken; it may wrap */
};

/* Opaque. */
struct mos_fifo {
	unsigned char *storage;
	size_t item_size;
	size_t depth;
	struct mos_fifo_end in, out;
};

/* Defines an empty FIFO @name of @count items of @type, at file scope. It may follow "static". */
#define MOS_FIFO_DEFINE(name, type, count)                                                         \
	struct mos_fifo name = {                                                                   \
		.storage = (unsigned char[sizeof(type) * (count)]){0},                             \
		.item_size = sizeof(type),                                                         \
		.depth = (count),                                                                  \
	}

/**
 * mos_fifo_init() - make an empty FIFO in @storage, which holds @depth items of @item_size bytes
 *
 * Return: 0, or -EINVAL for a null pointer, a size of 0 or a total size that overflows.
 */
int mos_fifo_init(struct mos_fifo *fifo, void *storage, size_t item_size, size_t depth);

/** mos_fifo_put() - copy @item in. Return: 0, or -EAGAIN if the FIFO is full. */
int mos_fifo_put(struct mos_fifo *fifo, const void *item);

/** mos_fifo_get() - move the oldest item to @item. Return: 0, or -EAGAIN if the FIFO is empty. */
int mos_fifo_get(struct mos_fifo *fifo, void *item);

/** mos_fifo_peek() - as mos_fifo_get(), but the item stays */
int mos_fifo_peek(const struct mos_fifo *fifo, void *item);

/** mos_fifo_count() - the number of items held */
static inline size_t mos_fifo_count(const struct mos_fifo *fifo)
{
	return fifo->in.moved - fifo->out.moved;
}

/** mos_fifo_space() - the number of items that would still fit */
static inline size_t mos_fifo_space(const struct mos_fifo *fifo)
{
	return fifo->depth - mos_fifo_count(fifo);
}

#endif
