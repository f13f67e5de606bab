/* Streams: asking, answering, sending and leaving. */
#include "suite.h"
#include <string.h>

#ifdef CONFIG_STREAMS
static struct mos_stream *stream, *heard;
static mos_pid_t sender, receiver;

static void two_actors(void)
{
	sender = actor(MID);
	receiver = actor(LOW);
}

static void two_connected_actors(unsigned int depth)
{
	two_actors();
	stream = open_stream(sender, receiver, depth);
}

static int put(int message, mos_ticks_t timeout)
{
	return mos_stream_send(stream, (uintptr_t)message, timeout);
}

static int put_acked(int message, mos_ticks_t timeout)
{
	return mos_stream_send_acked(stream, (uintptr_t)message, timeout);
}

static int get(mos_ticks_t timeout)
{
	uintptr_t message = 999;
	int error = mos_stream_receive(stream, &message, timeout);

	return error ? error : (int)message;
}

static struct mos_stream_info inspect(void)
{
	struct mos_stream_info info;

	CHECK_OK(mos_stream_inspect(stream, &info));
	return info;
}

CASE(stream_goes_from_requested_to_gone)
{
	two_actors();

	struct arenas before = measure_arenas();
	struct mos_stream_info info;

	CHECK_EQ(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(mos_stream_listen(&heard, 3), -ETIMEDOUT);
	CHECK_EQ(ASK(receiver, mos_stream_listen, &heard, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(sender, mos_stream_connect, &stream, receiver, MOS_STREAM_DEFAULT_DEPTH));
	CHECK(answer(receiver) == 0 && heard == stream);
	info = inspect();
	CHECK(info.sender == sender && info.receiver == receiver && info.queued == 0);
	CHECK(info.state == MOS_STREAM_REQUESTED && info.depth == CONFIG_STREAM_DEPTH);

	CHECK_EQ(ASK(sender, put, 1, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(ASK(sender, put, 2, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(receiver, get, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(ASK(receiver, mos_stream_accept, stream));
	CHECK(answer(sender) == 0 && inspect().state == MOS_STREAM_OPEN && inspect().queued == 1);
	CHECK_EQ(ASK(receiver, mos_stream_accept, stream), -EALREADY);
	CHECK_EQ(ASK(receiver, mos_stream_reject, stream), -EALREADY);
	CHECK_EQ(ASK(receiver, mos_stream_forward, stream, sender), -EALREADY);

	CHECK_OK(ASK(sender, mos_stream_disconnect, stream));
	CHECK(inspect().state == MOS_STREAM_CLOSED && inspect().sender == sender);
	CHECK_EQ(ASK(sender, mos_stream_disconnect, stream), -EPERM);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), 2);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), -EPIPE);
	CHECK_OK(ASK(receiver, mos_stream_disconnect, stream));
	CHECK_EQ(mos_stream_inspect(stream, &info), -EINVAL);
	CHECK_ARENAS(before);
}

CASE(stream_is_bounded_and_keeps_order)
{
	two_connected_actors(2);
	for (int i = 0; i < 9; i += 3) {
		CHECK_OK(ASK(sender, put, i, MOS_NO_WAIT));
		CHECK_OK(ASK(sender, put, i + 1, MOS_NO_WAIT));
		CHECK_EQ(ASK(sender, put, 99, MOS_NO_WAIT), -EAGAIN);
		TELL(sender, put, 99, 2);
		CHECK_EQ(await_answer(sender), -ETIMEDOUT);
		CHECK_EQ(ASK(sender, put, i + 2, MOS_FOREVER), PENDING);
		for (int next = i; next < i + 3; next++)
			CHECK(ASK(receiver, get, MOS_NO_WAIT) == next && answer(sender) == 0);
	}
	TELL(receiver, get, 2);
	CHECK_EQ(await_answer(receiver), -ETIMEDOUT);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(sender, put, 0, MOS_NO_WAIT));
	CHECK_EQ(answer(receiver), 0);
}

CASE(stream_acknowledges_only_what_was_received)
{
	two_connected_actors(4);
	CHECK_EQ(ASK(sender, put_acked, 99, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(ASK(sender, put, 1, MOS_NO_WAIT));
	TELL(sender, put_acked, 99, 3);
	CHECK_EQ(await_answer(sender), -ETIMEDOUT);
	CHECK_EQ(ASK(sender, put_acked, 2, MOS_FOREVER), PENDING);
	CHECK(ASK(receiver, get, MOS_NO_WAIT) == 1 && answer(sender) == PENDING);
	CHECK(ASK(receiver, get, MOS_NO_WAIT) == 2 && answer(sender) == 0);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), PENDING);
	CHECK(ASK(sender, put_acked, 3, MOS_NO_WAIT) == 0 && answer(receiver) == 3);
}

CASE(stream_rejected_refuses_a_waiting_sender)
{
	two_actors();

	struct arenas before = measure_arenas();

	CHECK_OK(ASK(sender, mos_stream_connect, &stream, receiver, 1));
	CHECK_EQ(ASK(sender, put_acked, 1, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT));
	CHECK_OK(ASK(receiver, mos_stream_reject, heard));
	CHECK_EQ(answer(sender), -ECONNREFUSED);
	CHECK_EQ(ASK(sender, put, 1, MOS_FOREVER), -ECONNREFUSED);
	CHECK_EQ(inspect().state, MOS_STREAM_REJECTED);
	CHECK_OK(ASK(sender, mos_stream_disconnect, stream));
	CHECK_ARENAS(before);
}

CASE(stream_asked_for_by_the_receiver)
{
	two_actors();
	CHECK_OK(ASK(receiver, mos_stream_invite, &stream, sender, 1));
	CHECK_EQ(ASK(receiver, mos_stream_accept, stream), -EPERM);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(sender, mos_stream_listen, &heard, MOS_NO_WAIT));
	CHECK(heard == stream && inspect().sender == sender && inspect().receiver == receiver);
	CHECK_EQ(ASK(sender, put, 99, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(ASK(sender, mos_stream_accept, stream));
	CHECK(ASK(sender, put, 7, MOS_NO_WAIT) == 0 && answer(receiver) == 7);

	CHECK_OK(ASK(receiver, mos_stream_invite, &stream, sender, 1));
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), PENDING);
	ASK(sender, mos_task_exit);
	CHECK_EQ(answer(receiver), -ECONNREFUSED);
}

CASE(stream_request_is_withdrawn)
{
	two_actors();

	struct arenas before = measure_arenas();

	CHECK_OK(mos_stream_connect(&stream, receiver, 1));
	CHECK_OK(mos_stream_disconnect(stream));
	CHECK_EQ(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT), -EAGAIN);

	CHECK_OK(mos_stream_connect(&stream, receiver, 1));
	CHECK_OK(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT));
	CHECK_OK(mos_stream_disconnect(stream));
	CHECK_EQ(ASK(receiver, mos_stream_accept, heard), -EPIPE);
	CHECK_EQ(ASK(receiver, mos_stream_forward, heard, sender), -EPIPE);
	CHECK_OK(ASK(receiver, mos_stream_disconnect, heard));
	CHECK_ARENAS(before);
}

CASE(stream_request_is_forwarded)
{
	mos_pid_t broker = actor(HIGH);
	struct mos_stream *later;

	two_actors();
	CHECK_OK(ASK(sender, mos_stream_connect, &stream, broker, 1));
	CHECK_OK(mos_stream_connect(&later, broker, 1));
	CHECK_OK(ASK(sender, mos_stream_forward, stream, broker));
	CHECK_EQ(mos_stream_forward(stream, receiver), -EPERM);
	CHECK_EQ(ASK(sender, put, 5, MOS_FOREVER), PENDING);
	CHECK(ASK(broker, mos_stream_listen, &heard, MOS_NO_WAIT) == 0 && heard == stream);
	CHECK_EQ(ASK(broker, mos_stream_forward, stream, MOS_FIRST_PID + 500), -ESRCH);
	CHECK_EQ(ASK(receiver, mos_stream_listen, &heard, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(broker, mos_stream_forward, stream, receiver));
	CHECK_EQ(ASK(broker, mos_stream_accept, stream), -EPERM);
	ASK(broker, mos_task_exit);
	CHECK_OK(ASK(receiver, mos_stream_accept, stream));
	CHECK_EQ(ASK(receiver, get, MOS_NO_WAIT), 5);
}

CASE(stream_requests_are_bounded)
{
	two_actors();
	for (int i = 0; i < CONFIG_STREAM_REQUESTS; i++)
		CHECK_OK(mos_stream_connect(&stream, receiver, 1));
	CHECK_OK(mos_stream_connect(&stream, sender, 1));

	struct arenas before = measure_arenas();

	CHECK_EQ(mos_stream_connect(&heard, receiver, 1), -ENOSPC);
	CHECK_EQ(mos_stream_invite(&heard, receiver, 1), -ENOSPC);
	CHECK_EQ(mos_stream_forward(stream, receiver), -ENOSPC);
	CHECK_EQ(mos_stream_connect(&heard, MOS_FIRST_PID + 500, 1), -ESRCH);
	CHECK_EQ(mos_stream_connect(&heard, sender, MOS_STREAM_MAX_DEPTH), -ENOMEM);
	CHECK(!heard);
	CHECK_ARENAS(before);
	CHECK_OK(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT));
	CHECK_OK(mos_stream_forward(stream, receiver));
}

CASE(stream_requests_are_served_in_the_configured_order)
{
	mos_pid_t askers[] = {actor(LOW), actor(HIGH), actor(MID), actor(HIGH)};

	for (unsigned int i = 0; i < COUNT_OF(askers); i++)
		CHECK_OK(ASK(askers[i], mos_stream_connect, &stream, mos_task_self(), 1 + i));
	while (mos_stream_listen(&stream, MOS_NO_WAIT) == 0)
		note('0' + inspect().depth);
#ifdef CONFIG_STREAM_REQUESTS_BY_PRIORITY
	CHECK_NOTES("2431");
#else
	CHECK_NOTES("1234");
#endif
}

CASE(stream_from_a_task_to_itself)
{
	struct arenas before = measure_arenas();

	CHECK_OK(mos_stream_connect(&stream, MOS_SELF, 1));
	CHECK_OK(mos_stream_listen(&heard, MOS_NO_WAIT));
	CHECK_OK(mos_stream_accept(heard));
	CHECK_EQ(get(2), -ETIMEDOUT);
	CHECK_OK(put(4, MOS_NO_WAIT));
	CHECK_OK(mos_stream_disconnect(stream));
	CHECK_EQ(get(MOS_NO_WAIT), 4);
	CHECK_OK(mos_stream_disconnect(stream));
	CHECK_ARENAS(before);
}

CASE(stream_tells_a_waiting_sender_that_the_receiver_ended)
{
	struct arenas before = measure_arenas();

	two_connected_actors(1);
	CHECK_OK(ASK(sender, put, 1, MOS_NO_WAIT));
	CHECK_EQ(ASK(sender, put, 2, MOS_FOREVER), PENDING);
	ASK(receiver, mos_task_exit);
	CHECK_EQ(answer(sender), -EPIPE);
	CHECK_EQ(ASK(sender, put_acked, 3, MOS_FOREVER), -EPIPE);
	CHECK_EQ(inspect().queued, 0);
	ASK(sender, mos_task_exit);
	CHECK_ARENAS(before);
}

CASE(stream_tells_a_waiting_receiver_that_the_sender_ended)
{
	struct arenas before = measure_arenas();

	two_connected_actors(1);
	CHECK_EQ(ASK(receiver, get, MOS_FOREVER), PENDING);
	ASK(sender, mos_task_exit);
	CHECK_EQ(answer(receiver), -EPIPE);
	ASK(receiver, mos_task_exit);
	CHECK_ARENAS(before);
}

#if defined(CONFIG_SPAWN) && !defined(CONFIG_HEAP_NONE)
static int send_a_block_and_end(void)
{
	char *block = mos_heap_alloc(32);

	strcpy(block, "still here");
	CHECK_OK(put((int)block, MOS_NO_WAIT));
	return mos_task_exit();
}

static int scribble(void)
{
	for (char *block; (block = mos_heap_alloc(32));)
		memset(block, 0xee, 32);
	return 0;
}

CASE(stream_keeps_an_ended_senders_memory_for_the_receiver)
{
	receiver = actor(LOW);

	struct arenas before = measure_arenas();

	sender = actor(MID);
	stream = open_stream(sender, receiver, 1);
	ASK(sender, send_a_block_and_end);
	CHECK_EQ(mos_task_state(sender), -ESRCH);

	mos_pid_t successor = actor(MID);

	CHECK_OK(ASK(successor, scribble));
	CHECK_OK(ASK(receiver, strcmp, ASK(receiver, get, MOS_NO_WAIT), "still here"));
	ASK(successor, mos_task_exit);
	CHECK_OK(ASK(receiver, mos_stream_disconnect, stream));
#if defined(CONFIG_HEAP_PRIVATE) || defined(CONFIG_HEAP_RECLAIM)
	CHECK_ARENAS(before);
#else
	CHECK_EQ(measure_arenas().of[MOS_ARENA_TASK_MEMORY].used_bytes,
		 before.of[MOS_ARENA_TASK_MEMORY].used_bytes);
#endif
}
#endif

CASE(stream_that_is_gone_is_told_from_those_that_remain)
{
	struct mos_stream_info info;

	two_connected_actors(1);

	struct mos_stream *second = open_stream(sender, receiver, 1);

	CHECK_OK(ASK(sender, mos_stream_disconnect, second));
	CHECK_OK(ASK(receiver, mos_stream_disconnect, second));
	CHECK_EQ(ASK(receiver, mos_stream_disconnect, second), -EINVAL);
	CHECK_EQ(mos_stream_inspect(second, &info), -EINVAL);
	CHECK_EQ(inspect().state, MOS_STREAM_OPEN);
}

#ifdef CONFIG_CHECKS
CASE(stream_is_used_only_from_the_right_end)
{
	two_connected_actors(1);
	CHECK_EQ(ASK(receiver, put, 1, MOS_NO_WAIT), -EPERM);
	CHECK_EQ(ASK(receiver, put_acked, 1, MOS_FOREVER), -EPERM);
	CHECK_EQ(ASK(sender, get, MOS_NO_WAIT), -EPERM);
	CHECK(put(1, MOS_NO_WAIT) == -EPERM && get(MOS_NO_WAIT) == -EPERM);
	CHECK_EQ(mos_stream_disconnect(stream), -EPERM);
	CHECK_EQ(ASK(receiver, mos_stream_receive, stream, NULL, MOS_NO_WAIT), -EFAULT);
	CHECK(inspect().state == MOS_STREAM_OPEN && inspect().queued == 0);
}
#endif
#endif
