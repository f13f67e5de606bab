/* A stream's life: the request, the answer, and each end leaving. Only tasks get here. */
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/mm/fence.h"
#include "kernel/mm/object.h"
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/streams.h"
#include "kernel/sync/wait_any.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

struct mos_list all_streams MOS_KERNEL_BSS;
static struct mos_list listeners MOS_KERNEL_BSS; /* each leaves where it wants the handle */

static void notify(const void *object)
{
	if (IS_ENABLED(CONFIG_WAIT_ANY))
		wait_any_wake(object, WAIT_ANY_ALL_BITS);
}

static void set_end(struct mos_stream *stream, enum stream_side side, struct mos_task *task)
{
	stream->pid[side] = task->pid;
	if (STREAMS_CLAIM)
		claim_transfer(&stream->end[side], task);
	else
		stream->end[side].owner = task;
}

static void file_request(struct mos_stream *stream, struct mos_task *asked)
{
	set_end(stream, stream->asked, asked);
	if (waitq_holds(&listeners, asked)) {
		*(struct mos_stream **)asked->wait.buffer = stream;
		wait_end(asked, 0);
		return;
	}
	mos_list_append(&asked->requests, &stream->request);
	asked->request_count++;
	notify(asked);
}

static void unfile_request(struct mos_stream *stream)
{
	struct mos_task *asked = stream->end[stream->asked].owner;

	if (stream->request.next) {
		mos_list_remove(&asked->requests, &stream->request);
		stream->request.next = NULL;
		asked->request_count--;
	}
}

static int can_be_asked(const struct mos_task *task)
{
	if (!task)
		return -ESRCH;
	return task->request_count == CONFIG_STREAM_REQUESTS ? -ENOSPC : 0;
}

/* 64 bytes cover the allocator's own needs in a heap that is so small. */
_Static_assert(sizeof(struct mos_stream) + CONFIG_STREAM_DEPTH * sizeof(uintptr_t) + 64 <=
		       CONFIG_KERNEL_HEAP_SIZE,
	       "no stream fits: lower CONFIG_STREAM_DEPTH or raise CONFIG_KERNEL_HEAP_SIZE");

static int request(struct mos_stream **handle, mos_pid_t pid, unsigned int depth,
		   enum stream_side asked_side)
{
	struct mos_task *asked = task_named(pid);
	int error = bad(depth > MOS_STREAM_MAX_DEPTH) ? -EINVAL : can_be_asked(asked);

	if (depth == MOS_STREAM_DEFAULT_DEPTH)
		depth = CONFIG_STREAM_DEPTH;
	if (!error)
		error = OBJECT_CREATE(handle, MOS_KIND_STREAM, depth * sizeof(uintptr_t));
	if (!error) {
		struct mos_stream *stream = *handle;

		stream->depth = depth;
		stream->asked = asked_side;
		mos_list_append(&all_streams, &stream->link);
		if (IS_ENABLED(CONFIG_STATS_STREAMS))
			streams_created(stream);
		set_end(stream, !asked_side, kernel.current);
		window_open();
		file_request(stream, asked);
	}
	return sched_return(error);
}

int sys_stream_connect(struct mos_stream **stream, mos_pid_t receiver, unsigned int depth)
{
	return request(stream, receiver, depth, RECEIVER);
}

int sys_stream_invite(struct mos_stream **stream, mos_pid_t sender, unsigned int depth)
{
	return request(stream, sender, depth, SENDER);
}

static struct mos_stream *request_of(struct mos_link *link)
{
	return MOS_CONTAINER_OF(link, struct mos_stream, request);
}

static const struct mos_urgency *urgency_of(const struct mos_stream *stream)
{
	return &stream->end[!stream->asked].owner->urgency;
}

/* Chosen now rather than sorted on arrival, because the urgency of those who asked can change. */
static struct mos_stream *next_request(const struct mos_list *requests)
{
	struct mos_stream *next = request_of(requests->first);
	unsigned int steps = 0;

	if (!IS_ENABLED(CONFIG_STREAM_REQUESTS_BY_PRIORITY))
		return next;
	mos_list_for_each(link, requests) {
		if (policy_outranks(urgency_of(request_of(link)), urgency_of(next)))
			next = request_of(link);
		window_pace(&steps);
	}
	return next;
}

int stream_requests_waiting(void)
{
	return bad_context() ? -EPERM : kernel.current->request_count;
}

int sys_stream_listen(struct mos_stream **stream, mos_ticks_t timeout)
{
	if (bad_task_wait(timeout))
		return -EPERM;
	if (bad_output(stream))
		return -EFAULT;
	if (!kernel.current->request_count)
		return wait_on(&listeners, timeout, (uintptr_t)stream);

	struct mos_stream *next = next_request(&kernel.current->requests);

	unfile_request(next);
	*stream = next;
	return sched_return(0);
}

static bool caller_is(const struct mos_stream *stream, enum stream_side side)
{
	return stream->end[side].owner == kernel.current;
}

/* Return: 0 if @stream still awaits its answer and the caller may give one, or else an error. */
static int check_unanswered(const struct mos_stream *stream, bool either_end)
{
	if (bad_handle(stream, MOS_KIND_STREAM))
		return -EINVAL;
	if (bad_context() || !(caller_is(stream, stream->asked) ||
			       (either_end && caller_is(stream, !stream->asked))))
		return -EPERM;
	if (stream->state == MOS_STREAM_REQUESTED)
		return 0;
	return stream->state == MOS_STREAM_OPEN || stream->source ? -EALREADY : -EPIPE;
}

int sys_stream_accept(struct mos_stream *stream)
{
	int error = check_unanswered(stream, false);

	if (error)
		return error;
	unfile_request(stream);
	stream->state = MOS_STREAM_OPEN;
	stream->room = stream->depth;
	stream->source = stream->end[SENDER].owner;
	stream->source->pins++;
	if (IS_ENABLED(CONFIG_STATS_LONG_HOOKS))
		window_open();
	stream_admit_sender(stream);
	return sched_return(0);
}

int sys_stream_forward(struct mos_stream *stream, mos_pid_t pid)
{
	struct mos_task *asked = task_named(pid);
	int error = check_unanswered(stream, true);

	if (error || (stream->request.next && stream->end[stream->asked].owner == asked))
		return error;
	error = can_be_asked(asked);
	if (error)
		return error;
	stream_turn_away(stream, !stream->asked, -EPERM); /* if the task asked so far is waiting */
	unfile_request(stream);
	file_request(stream, asked);
	return sched_return(0);
}

/* Return: whether that was the last end, so that the stream is gone. */
static bool leave(struct mos_stream *stream, enum stream_side side)
{
	struct mos_task *source = side == RECEIVER ? stream->source : NULL;
	bool unseen = stream->request.next && side != stream->asked;

	if (stream->state != MOS_STREAM_REJECTED)
		stream->state = stream->state == MOS_STREAM_REQUESTED && side == stream->asked
					? MOS_STREAM_REJECTED
					: MOS_STREAM_CLOSED;
	stream->room = 0;
	if (side == RECEIVER)
		stream->count = 0;
	unfile_request(stream);
	stream_turn_away(stream, side, stream_error(stream));
	stream->end[side].owner = NULL;
	notify(stream);

	bool last = unseen || !stream->end[!side].owner;

	window_open();
	if (last) {
		if (IS_ENABLED(CONFIG_STATS_STREAMS))
			streams_gone(stream);
		mos_list_remove(&all_streams, &stream->link);
		object_free(stream);
	}
	if (IS_ENABLED(CONFIG_MPU) && source)
		arch_forget_loans();
	if (source)
		task_unpin(source);
	return last;
}

int sys_stream_reject(struct mos_stream *stream)
{
	int error = check_unanswered(stream, false);

	if (error && error != -EPIPE)
		return error;
	leave(stream, stream->asked);
	return sched_return(0);
}

/* The classic API closes a stream twice, so a stale handle must be harmless even without checks. */
static bool exists(const struct mos_stream *stream)
{
	unsigned int steps = 0;

	if (IS_ENABLED(CONFIG_CHECKS))
		return !bad_handle(stream, MOS_KIND_STREAM);
	mos_list_for_each(link, &all_streams) {
		if (MOS_CONTAINER_OF(link, struct mos_stream, link) == stream)
			return true;
		window_pace(&steps);
	}
	return false;
}

int sys_stream_disconnect(struct mos_stream *stream)
{
	if (bad_context())
		return -EPERM;
	if (!exists(stream))
		return sched_return(-EINVAL);

	enum stream_side side = caller_is(stream, SENDER) ? SENDER : RECEIVER;

	if (!caller_is(stream, side))
		return sched_return(-EPERM);
	leave(stream, side);
	return sched_return(0);
}

void stream_leave_all(const struct mos_task *task)
{
	struct mos_link *next;

	for (struct mos_link *link = all_streams.first; link; link = next) {
		struct mos_stream *stream = MOS_CONTAINER_OF(link, struct mos_stream, link);

		next = mos_list_next(&all_streams, link);
		for (unsigned int side = SENDER; side <= RECEIVER; side++) {
			if (stream->end[side].owner == task && leave(stream, side))
				break;
		}
		window_open();
	}
}

const struct mos_task *stream_sender_holding(uintptr_t address)
{
	mos_list_for_each(link, &all_streams) {
		const struct mos_stream *stream = MOS_CONTAINER_OF(link, struct mos_stream, link);

		if (caller_is(stream, RECEIVER) && stream->source &&
		    fence_holds(stream->source, address))
			return stream->source;
	}
	return NULL;
}

int sys_stream_inspect(const struct mos_stream *stream, struct mos_stream_info *info)
{
	if (bad_context())
		return -EPERM;
	if (bad_output(info))
		return -EFAULT;
	if (!exists(stream))
		return sched_return(-EINVAL);
	info->sender = stream->pid[SENDER];
	info->receiver = stream->pid[RECEIVER];
	info->state = stream->state;
	info->queued = stream->count;
	info->depth = stream->depth;
	return sched_return(0);
}
