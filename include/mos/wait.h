/* Waiting for the first of several things (CONFIG_WAIT_ANY). */
#ifndef MOS_WAIT_H
#define MOS_WAIT_H

#include <mos/types.h>

#define MOS_WAIT_MAX_ITEMS 16

enum mos_wait_kind {
	MOS_WAIT_KIND_SEM,
	MOS_WAIT_KIND_QUEUE,
	MOS_WAIT_KIND_FLAGS,
	MOS_WAIT_KIND_STREAM,
	MOS_WAIT_KIND_REQUEST,
};

struct mos_wait_item {
	uint32_t kind; /* an enum mos_wait_kind */
	const void *object;
	uint32_t bits;
};

/* Initialisers of an item. It is ready when the call in the comment would not have to wait. */
/* clang-format off */
#define MOS_WAIT_SEM(sem) {MOS_WAIT_KIND_SEM, (sem), 0}			/* mos_sem_take */
#define MOS_WAIT_QUEUE(queue) {MOS_WAIT_KIND_QUEUE, (queue), 0}		/* mos_queue_receive */
#define MOS_WAIT_FLAGS(flags, any) {MOS_WAIT_KIND_FLAGS, (flags), (any)} /* mos_flags_wait */
#define MOS_WAIT_STREAM(stream) {MOS_WAIT_KIND_STREAM, (stream), 0}	/* mos_stream_receive */
#define MOS_WAIT_REQUEST {MOS_WAIT_KIND_REQUEST, NULL, 0}		/* mos_stream_listen */
/* clang-format on */

/**
 * mos_wait_any() - wait until one of 1 to MOS_WAIT_MAX_ITEMS @items is ready
 *
 * Nothing is consumed: follow up with the item's own call and MOS_NO_WAIT, and come back here if
 * another task was quicker. Tasks that wait on an object itself are served first.
 *
 * Context: any.
 * Return: the index of a ready item; the lowest, if several were ready at the call.
 */
int mos_wait_any(const struct mos_wait_item *items, unsigned int count, mos_ticks_t timeout);

#endif
