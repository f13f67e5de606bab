/*
 * Sending and receiving over a stream.
 *
 * A waiting sender keeps its message in wait.word, where it counts as the last of the queue. An
 * acknowledged message stays there until it is received, so a timeout simply takes it away.
 */
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/sched/wait.h"
#include "kernel/sync/wait_any.h"

/* Return: the slot at *@index, which moves on to the next. */
static uintptr_t *advance(struct mos_stream *stream, uint32_t *index)
{
	uint32_t at = *index;

	*index = (at ? at : stream->depth) - 1;
	return &stream->messages[at];
}

static void put(struct mos_stream *stream, uintptr_t message)
{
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

static int wait_for(struct mos_stream *stream, enum stream_side side, mos_ticks_t timeout,
		    uintptr_t word)
{
	if (STREAMS_CLAIM)
		return wait_on_claim(&stream->end[side], timeout, word);
	return wait_on(&stream->end[side].waiters, timeout, word);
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

static HOT_PATH int send_contended(struct mos_stream *stream, uintptr_t message,
				   mos_ticks_t timeout, bool acked)
{
	struct mos_task *receiver = waiting_receiver(stream);

	if (stream->state > MOS_STREAM_OPEN)
		return stream_error(stream);
	if (receiver && stream->state == MOS_STREAM_OPEN) {
		*(uintptr_t *)receiver->wait.buffer = message;
		wait_end(receiver, 0);
		return sched_return(0);
	}
	if (wait_refusal(timeout))
		return wait_refusal(timeout);
	if (IS_ENABLED(CONFIG_WAIT_ANY) && stream->state == MOS_STREAM_OPEN)
		wait_any_wake(stream, WAIT_ANY_ALL_BITS);
	kernel.current->wait_mode = acked;
	return wait_for(stream, RECEIVER, timeout, message);
}

FAST_PATH int sys_stream_send(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout)
{
	int error = check_use(stream, SENDER, timeout);

	if (error)
		return error;
	if (unlikely(waiting_receiver(stream) || stream->count >= stream->room))
		return send_contended(stream, message, timeout, false);
	put(stream, message);
	return wait_any_return(stream);
}

int sys_stream_send_acked(struct mos_stream *stream, uintptr_t message, mos_ticks_t timeout)
{
	int error = check_use(stream, SENDER, timeout);

	return error ? error : send_contended(stream, message, timeout, true);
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

static HOT_PATH int finish_receive(struct mos_stream *stream)
{
	stream_admit_sender(stream);
	return sched_return(0);
}

static HOT_PATH int receive_from_empty(struct mos_stream *stream, uintptr_t *message,
				       mos_ticks_t timeout)
{
	struct mos_task *sender = waiting_sender(stream);

	if (stream->state > MOS_STREAM_OPEN)
		return stream_error(stream);
	if (!sender || stream->state != MOS_STREAM_OPEN)
		return wait_for(stream, SENDER, timeout, (uintptr_t)message);
	*message = sender->wait.word;
	wait_end(sender, 0);
	return sched_return(0);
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
