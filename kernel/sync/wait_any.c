/*
 * Waiting for one of several objects. All such tasks share one wait queue, so objects need no
 * field for it. The items stay in the waiter's memory, where other tasks could change them: a
 * waker therefore only compares their addresses.
 */
#include "kernel/sync/wait_any.h"
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

struct mos_list wait_any_waiters MOS_KERNEL_BSS;

struct event {
	const void *object; /* for a request, the task that it was filed with */
	uint32_t bits;
};

static int index_of_event(struct mos_task *waiter, void *context)
{
	const struct event *event = context;
	const struct mos_wait_item *items = waiter->wait.buffer;
	const void *object = event->object == waiter ? NULL : event->object;
	const struct mos_wait_item *end = items + waiter->wait_mode;

	for (const struct mos_wait_item *item = items; item != end; item++) {
		if (unlikely(item->object == object) &&
		    (item->kind != MOS_WAIT_KIND_FLAGS || item->bits & event->bits))
			return (int)(item - items);
	}
	return -EAGAIN;
}

SLOW_PATH void wait_any_wake(const void *object, uint32_t bits)
{
	struct event event = {object, bits};

	if (!mos_list_empty(&wait_any_waiters)) {
		window_open();
		wait_end_matching(&wait_any_waiters, index_of_event, &event);
	}
}

/* Return: more than 0 if @item is ready, 0 if it is not, or an error. */
static int readiness(const struct mos_wait_item *item)
{
	const struct mos_flags *flags = item->object;

	if (IS_ENABLED(CONFIG_SEM) && item->kind == MOS_WAIT_KIND_SEM)
		return sys_sem_count(item->object);
	if (IS_ENABLED(CONFIG_QUEUE) && item->kind == MOS_WAIT_KIND_QUEUE)
		return sys_queue_count(item->object);
	if (IS_ENABLED(CONFIG_FLAGS) && item->kind == MOS_WAIT_KIND_FLAGS)
		return bad_handle(flags, MOS_KIND_FLAGS) || bad(!(item->bits & MOS_FLAGS_MASK))
			       ? -EINVAL
			       : (int)(flags->bits & item->bits);
	if (IS_ENABLED(CONFIG_STREAMS) && item->kind == MOS_WAIT_KIND_STREAM)
		return stream_can_receive(item->object);
	if (IS_ENABLED(CONFIG_STREAMS) && item->kind == MOS_WAIT_KIND_REQUEST && !item->object)
		return stream_requests_waiting();
	return -EINVAL;
}

/* Return: the first bad item's error, else the first ready item's index, else -EAGAIN. */
static int scan(const struct mos_wait_item *items, unsigned int count)
{
	int found = -EAGAIN;

	for (unsigned int i = 0; i < count; i++) {
		int ready = readiness(&items[i]);

		if (ready < 0)
			return ready;
		if (ready && found < 0)
			found = (int)i;
		window_open();
	}
	return found;
}

int sys_wait_any(const struct mos_wait_item *items, unsigned int count, mos_ticks_t timeout)
{
	struct mos_task *task = kernel.current;

	if (bad(count < 1 || count > MOS_WAIT_MAX_ITEMS))
		return -EINVAL;
	if (bad_input(items, count * sizeof(*items)))
		return -EFAULT;
	if (bad_wait(timeout))
		return -EPERM;

	int found = scan(items, count);

	if (found != -EAGAIN)
		return sched_return(found);
	if (wait_refusal(timeout))
		return sched_return(wait_refusal(timeout));

	task->wait_mode = count;
	wait_join(&wait_any_waiters, (uintptr_t)items);
	if (IS_ENABLED(CONFIG_IRQ_WINDOWS)) { /* an item may have become ready behind the scan */
		found = scan(items, count);
		if (found != -EAGAIN && task->blocked & TASK_WAITING)
			wait_end(task, found);
	}
	return wait_finish(timeout);
}
