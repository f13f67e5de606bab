/*
 * Sending and receiving over a stream.
 *
 * A waiting sender keeps its message in wait.word, where it counts as the last of the queue. An
 * acknowledged message stays there until it is received, so a timeout simply takes it away.
 */
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/streams.h"
#include "kernel/sync/wait_any.h"
#include "kernel/window.h"

/* Return: the slot at *@index, which moves on to the next. */
static uintptr_t *advance(struct mos_stream *stream, uint32_t *index)
{
	uint32_t at = *index;

	*index = (at ? at : stream->depth) - 1;
	return &stream->messages[at];
}

static void put(struct mos_stream *stream, uintptr_t message)
{
	stats_message(stream, true, false);
	stream->count++;
	*advance(stream, &stream->write_at) = message;
}

static struct mos_task *waiting_sender(const struct mos_stream *stream)
{
	return wait_first(&stream->end[RECEIVER].waiters);
}

static struct mos_task *waiting_receiver(const struct mos_stream *stream)
{
	return wait_first(&stream->end[SENDER].waiters);
}

/* Return: 0 if the caller may use the @side of @stream with this @timeout, or else an error. */
static int check_use(const struct mos_stream *stream, enum stream_side side, mos_ticks_t timeout)
{
	if (bad_handle(stream, MOS_KIND_STREAM))
		return -EINVAL;
	if (bad(stream->end[side].owner != kernel.current))
		return -EPERM;
	if (bad_task_wait(timeout))
		return -EPERM;
	return 0;
}

/* Wakes the task in @waiters, to or from which a message has passed without being queued. */
static inline int hand_over(struct mos_stream *stream, struct mos_list *waiters)
{
	if (!IS_ENABLED(CONFIG_STATS_LONG_HOOKS))
		return handoff_wake(waiters);
	wait_end(wait_first(waiters), 0);
	window_open();
	stats_message(stream, true, true);
	return sched_return(0);
}

static WARM_PATH int send_to_receiver(struct mos_stream *stream, uintptr_t message)
{
	*(uintptr_t *)waiting_receiver(stream)->wait.buffer = message;
	return hand_over(stream, &stream->end[SENDER].waiters);
}

static SLOW_PATH int wait_to_send(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout,
				  bool acked)
{
	struct mos_claim *receiver = &stream->end[RECEIVER];

	if (stream->state > MOS_STREAM_OPEN)
		return stream_error(stream);
	if (wait_refusal(timeout))
		return wait_refusal(timeout);
	if (IS_ENABLED(CONFIG_WAIT_ANY) && stream->state == MOS_STREAM_OPEN)
		wait_any_wake(stream, WAIT_ANY_ALL_BITS);
	kernel.current->wait_mode = acked;
	stats_stream_wait(stream, RECEIVER, timeout);
	return STREAMS_CLAIM ? wait_on_claim(receiver, timeout, message)
			     : wait_on(&receiver->waiters, timeout, message);
}

FAST_PATH int sys_stream_send(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout)
{
	int error = check_use(stream, SENDER, timeout);

	if (error)
		return error;
	if (unlikely(stream->count >= stream->room))
		return wait_to_send(stream, message, timeout, false);
	if (unlikely(waiting_receiver(stream)))
		return send_to_receiver(stream, message);
	put(stream, message);
	return wait_any_return(stream);
}

int sys_stream_send_acked(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout)
{
	int error = check_use(stream, SENDER, timeout);

	if (error)
		return error;
	if (stream->room && waiting_receiver(stream))
		return send_to_receiver(stream, message);
	return wait_to_send(stream, message, timeout, true);
}

void stream_admit_sender(struct mos_stream *stream)
{
	struct mos_task *sender = waiting_sender(stream);

	if (sender && !sender->wait_mode) {
		put(stream, sender->wait.word);
		wait_end(sender, 0);
	}
}

void stream_turn_away(struct mos_stream *stream, enum stream_side side, int error)
{
	struct mos_task *waiter = wait_first(&stream->end[side].waiters);

	if (waiter)
		wait_end(waiter, error);
}

static SLOW_PATH int finish_receive(struct mos_stream *stream)
{
	if (IS_ENABLED(CONFIG_STATS_LONG_HOOKS))
		window_open();
	stream_admit_sender(stream);
	return sched_return(0);
}

static SLOW_PATH int receive_from_sender(struct mos_stream *stream, uintptr_t *message)
{
	*message = waiting_sender(stream)->wait.word;
	return hand_over(stream, &stream->end[RECEIVER].waiters);
}

static WARM_PATH int receive_from_empty(struct mos_stream *stream, uintptr_t *message,
					mos_ticks_t timeout)
{
	struct mos_claim *sender = &stream->end[SENDER];

	if (unlikely(stream->state > MOS_STREAM_OPEN))
		return stream_error(stream);
	if (unlikely(waiting_sender(stream)) && stream->state == MOS_STREAM_OPEN)
		return receive_from_sender(stream, message);
	stats_stream_wait(stream, SENDER, timeout);
	return STREAMS_CLAIM ? wait_on_claim(sender, timeout, (uintptr_t)message)
			     : handoff_wait(&sender->waiters, timeout, (uintptr_t)message);
}

FAST_PATH int sys_stream_receive(struct mos_stream *stream, uintptr_t *message, mos_ticks_t timeout)
{
	int error = check_use(stream, RECEIVER, timeout);

	if (error)
		return error;
	if (bad_output(message))
		return -EFAULT;
	if (unlikely(!stream->count))
		return receive_from_empty(stream, message, timeout);
	stats_message(stream, false, true);
	stream->count--;
	*message = *advance(stream, &stream->read_at);
	return likely(!waiting_sender(stream)) ? 0 : finish_receive(stream);
}

int stream_can_receive(const struct mos_stream *stream)
{
	int error = check_use(stream, RECEIVER, MOS_NO_WAIT);

	if (error)
		return error;
	if (stream->state == MOS_STREAM_OPEN)
		return stream->count || waiting_sender(stream);
	return stream->state != MOS_STREAM_REQUESTED;
}
