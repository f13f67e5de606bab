/* Copying queues. A waiter leaves the address of its item in wait.buffer. */
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/mm/object.h"
#include "kernel/mm/words.h"
#include "kernel/sched/wait.h"
#include "kernel/sync/wait_any.h"
#include "kernel/window.h"
#include <string.h>

/* Up to this size a plain loop is done before memcpy() has chosen its method. */
#define SHORT_ITEM_BYTES 32

static SLOW_PATH void copy_other(void *to, const void *from, size_t bytes)
{
	if (IS_ENABLED(CONFIG_OPTIMIZE_SIZE) || bytes > SHORT_ITEM_BYTES ||
	    ((uintptr_t)to | (uintptr_t)from | bytes) % 4) {
		memcpy(to, from, bytes);
		return;
	}
	for (size_t word = bytes / 4; word--;)
		((volatile any_word *)to)[word] = ((const any_word *)from)[word];
}

/* Most items are one word, and those need no call. */
static void copy(void *to, const void *from, size_t bytes, uintptr_t alignment)
{
	/* Once this is inlined, a word's store to the caller's one byte would not even compile. */
	bool word_fits = __builtin_object_size(to, 0) >= 4 && __builtin_object_size(from, 0) >= 4;

	if (IS_ENABLED(CONFIG_OPTIMIZE_SPEED) && word_fits &&
	    likely(bytes == 4 && alignment % 4 == 0))
		*(any_word *)to = *(const any_word *)from;
	else
		copy_other(to, from, bytes);
}

/* Return: the slot at *@offset, which moves on to the next. */
static char *advance(const struct mos_queue *queue, size_t *offset)
{
	size_t at = *offset;

	*offset = (at ? at : queue->capacity_bytes) - queue->item_bytes;
	return queue->items + at;
}

static void put(struct mos_queue *queue, const void *item)
{
	queue->count++;
	copy(advance(queue, &queue->write_at), item, queue->item_bytes, (uintptr_t)item);
}

static void get(struct mos_queue *queue, void *item)
{
	queue->count--;
	copy(item, advance(queue, &queue->read_at), queue->item_bytes, (uintptr_t)item);
}

static WARM_PATH int send_to_receiver(struct mos_queue *queue, const void *item)
{
	void *buffer = wait_first(&queue->waiters)->wait.buffer;

	copy(buffer, item, queue->item_bytes, (uintptr_t)buffer | (uintptr_t)item);
	return handoff_wake(&queue->waiters);
}

FAST_PATH int sys_queue_send(struct mos_queue *queue, const void *item, mos_ticks_t timeout)
{
	if (bad_handle(queue, MOS_KIND_QUEUE))
		return -EINVAL;
	if (bad(!caller_may_read(item, queue->item_bytes)))
		return -EFAULT;
	if (bad_wait(timeout))
		return -EPERM;
	if (unlikely(queue->count == queue->depth))
		return wait_on(&queue->waiters, timeout, (uintptr_t)item);
	if (unlikely(!mos_list_empty(&queue->waiters)))
		return send_to_receiver(queue, item);
	put(queue, item);
	return wait_any_return(queue);
}

static SLOW_PATH int admit_sender(struct mos_queue *queue)
{
	put(queue, wait_first(&queue->waiters)->wait.buffer);
	return handoff_wake(&queue->waiters);
}

/* With the longer statistics, a call's checks, two copies and a wake-up are too much in one go. */
static SLOW_PATH int receive_after_window(struct mos_queue *queue, void *item, mos_ticks_t timeout)
{
	window_open();
	if (!queue->count && wait_refusal(timeout))
		return sched_return(wait_refusal(timeout));
	if (!queue->count)
		return wait_on(&queue->waiters, timeout, (uintptr_t)item);
	get(queue, item);

	struct mos_task *sender = wait_first(&queue->waiters);

	if (sender) {
		put(queue, sender->wait.buffer);
		wait_end(sender, 0);
		window_open();
	}
	return sched_return(0);
}

FAST_PATH int sys_queue_receive(struct mos_queue *queue, void *item, mos_ticks_t timeout)
{
	if (bad_handle(queue, MOS_KIND_QUEUE))
		return -EINVAL;
	if (bad(!caller_may_write(item, queue->item_bytes)))
		return -EFAULT;
	if (bad_wait(timeout))
		return -EPERM;
	if (unlikely(!queue->count))
		return handoff_wait(&queue->waiters, timeout, (uintptr_t)item);
	if (IS_ENABLED(CONFIG_STATS_LONG_HOOKS) && !mos_list_empty(&queue->waiters))
		return receive_after_window(queue, item, timeout);
	get(queue, item);
	return likely(mos_list_empty(&queue->waiters)) ? 0 : admit_sender(queue);
}

int sys_queue_peek(const struct mos_queue *queue, void *item)
{
	if (bad_handle(queue, MOS_KIND_QUEUE))
		return -EINVAL;
	if (bad(!caller_may_write(item, queue->item_bytes)))
		return -EFAULT;
	if (!queue->count)
		return -EAGAIN;
	copy(item, queue->items + queue->read_at, queue->item_bytes, (uintptr_t)item);
	return 0;
}

int sys_queue_count(const struct mos_queue *queue)
{
	return bad_handle(queue, MOS_KIND_QUEUE) ? -EINVAL : (int)queue->count;
}

int sys_queue_create(struct mos_queue **queue, size_t item_bytes, size_t depth)
{
	size_t bytes;

	if (bad(!item_bytes || !depth))
		return -EINVAL;
	if (__builtin_mul_overflow(item_bytes, depth, &bytes) ||
	    bytes > heap_capacity(&kernel_heap) - sizeof(**queue))
		return -E2BIG;

	int error = OBJECT_CREATE(queue, MOS_KIND_QUEUE, bytes);

	if (!error) {
		(*queue)->depth = depth;
		(*queue)->item_bytes = item_bytes;
		(*queue)->capacity_bytes = bytes;
		(*queue)->items = (char *)(*queue + 1);
	}
	return sched_return(error);
}

int sys_queue_delete(struct mos_queue *queue)
{
	int error = object_check_delete(queue, MOS_KIND_QUEUE);

	if (error)
		return error;
	return mos_list_empty(&queue->waiters) ? object_delete(queue) : -EBUSY;
}
