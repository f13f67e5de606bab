/* Waiting for the first of several things. */
#include "suite.h"

#ifdef CONFIG_WAIT_ANY
static MOS_SEM_DEFINE(sem, 0, 2);
static MOS_QUEUE_DEFINE(queue, 1, 2);
static MOS_FLAGS_DEFINE(flags);

static const struct mos_wait_item items[] = {
	MOS_WAIT_SEM(&sem),
	MOS_WAIT_QUEUE(&queue),
	MOS_WAIT_FLAGS(&flags, 0x6),
};

static int wait(mos_ticks_t timeout)
{
	return mos_wait_any(items, COUNT_OF(items), timeout);
}

CASE(wait_any_names_the_lowest_ready_item_and_consumes_nothing)
{
	CHECK_OK(mos_flags_set(&flags, 0x1));
	CHECK_EQ(wait(MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(wait(3), -ETIMEDOUT);
	CHECK_OK(mos_flags_set(&flags, 0x4));
	CHECK_EQ(wait(MOS_NO_WAIT), 2);
	CHECK_OK(mos_queue_send(&queue, "x", MOS_NO_WAIT));
	CHECK_EQ(IN_HANDLER(wait, MOS_NO_WAIT), 1);
	CHECK_OK(mos_sem_give(&sem));
	CHECK_EQ(wait(MOS_FOREVER), 0);
	CHECK(mos_sem_count(&sem) == 1 && mos_queue_count(&queue) == 1);
}

CASE(wait_any_wakes_every_waiter_for_each_kind)
{
	mos_pid_t one = actor(LOW), two = actor(HIGH);
	char item;

	CHECK_EQ(ASK(one, wait, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(two, wait, 100), PENDING);
	CHECK_OK(IN_HANDLER(mos_sem_give, &sem));
	CHECK(answer(one) == 0 && answer(two) == 0);
	CHECK_OK(mos_sem_take(&sem, MOS_NO_WAIT));

	CHECK_EQ(ASK(one, wait, MOS_FOREVER), PENDING);
	CHECK_OK(mos_queue_send(&queue, "x", MOS_NO_WAIT));
	CHECK_EQ(answer(one), 1);
	CHECK_OK(mos_queue_receive(&queue, &item, MOS_NO_WAIT));

	CHECK_EQ(ASK(one, wait, MOS_FOREVER), PENDING);
	CHECK_OK(mos_flags_set(&flags, 0x9));
	CHECK_EQ(answer(one), PENDING);
	CHECK_OK(mos_flags_set(&flags, 0x2));
	CHECK_EQ(answer(one), 2);
}

CASE(wait_any_comes_after_those_who_wait_on_the_object)
{
	mos_pid_t watcher = actor(HIGH), taker = actor(LOW);

	CHECK_EQ(ASK(watcher, wait, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(taker, mos_sem_take, &sem, MOS_FOREVER), PENDING);
	CHECK_OK(mos_sem_give(&sem));
	CHECK(answer(taker) == 0 && answer(watcher) == PENDING);
	CHECK_EQ(ASK(taker, mos_flags_wait, &flags, 0x2, MOS_FLAGS_CLEAR, MOS_FOREVER), PENDING);
	CHECK_OK(mos_flags_set(&flags, 0x2));
	CHECK(answer(taker) == 0x2 && answer(watcher) == PENDING);
	CHECK_OK(mos_sem_give(&sem));
	CHECK_EQ(answer(watcher), 0);
}

CASE(wait_any_takes_the_most_items)
{
	static struct mos_wait_item many[MOS_WAIT_MAX_ITEMS];
	mos_pid_t watcher = actor(MID);

	for (unsigned int i = 0; i < COUNT_OF(many); i++)
		many[i] = (struct mos_wait_item)MOS_WAIT_FLAGS(&flags, 1u << i);
	CHECK_EQ(ASK(watcher, mos_wait_any, many, COUNT_OF(many), MOS_FOREVER), PENDING);
	CHECK_OK(mos_flags_set(&flags, 1u << (MOS_WAIT_MAX_ITEMS - 1)));
	CHECK_EQ(answer(watcher), MOS_WAIT_MAX_ITEMS - 1);
}

CASE(wait_any_wakes_when_its_object_is_deleted)
{
	static struct mos_wait_item item;
	struct mos_sem *made;
	mos_pid_t watcher = actor(MID);

	CHECK_OK(mos_sem_create(&made, 0, 1));
	item = (struct mos_wait_item)MOS_WAIT_SEM(made);
	CHECK_EQ(ASK(watcher, mos_wait_any, &item, 1, MOS_FOREVER), PENDING);
	CHECK_OK(mos_sem_delete(made));
	CHECK_EQ(answer(watcher), 0);
}

#ifdef CONFIG_STREAMS
CASE(wait_any_sees_messages_requests_and_the_end_of_a_stream)
{
	static struct mos_wait_item two[2] = {[1] = MOS_WAIT_REQUEST};
	static struct mos_stream *request;
	static uintptr_t message;
	mos_pid_t sender = actor(LOW), server = actor(MID), bystander = actor(HIGH);
	struct mos_stream *stream = open_stream(sender, server, 1);

	two[0] = (struct mos_wait_item)MOS_WAIT_STREAM(stream);
	CHECK_EQ(ASK(server, mos_wait_any, two, 2, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(sender, mos_stream_send, stream, 1, MOS_NO_WAIT));
	CHECK_EQ(answer(server), 0);
	CHECK_OK(ASK(server, mos_stream_receive, stream, &message, MOS_NO_WAIT));

	CHECK_EQ(ASK(server, mos_wait_any, two, 2, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(sender, mos_stream_send_acked, stream, 2, MOS_FOREVER), PENDING);
	CHECK_EQ(answer(server), 0);
	CHECK_EQ(ASK(server, mos_wait_any, two, 2, MOS_NO_WAIT), 0);
	CHECK_OK(ASK(server, mos_stream_receive, stream, &message, MOS_NO_WAIT));

	CHECK_EQ(ASK(bystander, mos_wait_any, &two[1], 1, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(server, mos_wait_any, two, 2, MOS_FOREVER), PENDING);
	CHECK_OK(mos_stream_connect(&request, server, 1));
	CHECK(answer(server) == 1 && answer(bystander) == PENDING);
	CHECK_OK(ASK(server, mos_stream_listen, &request, MOS_NO_WAIT));

	CHECK_EQ(ASK(server, mos_wait_any, two, 2, MOS_FOREVER), PENDING);
	ASK(sender, mos_task_exit);
	CHECK_EQ(answer(server), 0);
	CHECK_EQ(ASK(server, mos_stream_receive, stream, &message, MOS_NO_WAIT), -EPIPE);
}

CASE(wait_any_sees_the_answer_to_an_invitation)
{
	static struct mos_wait_item item;
	static struct mos_stream *stream;
	mos_pid_t sender = actor(LOW), receiver = actor(MID);

	CHECK_OK(ASK(receiver, mos_stream_invite, &stream, sender, 1));
	item = (struct mos_wait_item)MOS_WAIT_STREAM(stream);
	CHECK_EQ(ASK(receiver, mos_wait_any, &item, 1, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(sender, mos_stream_reject, stream));
	CHECK_EQ(answer(receiver), 0);
}
#endif
#endif
