/* Copying queues. */
#include "suite.h"
#include <string.h>

static MOS_QUEUE_DEFINE(words, sizeof(int), 3);
static MOS_QUEUE_DEFINE(texts, 5, 2);
static MOS_QUEUE_DEFINE(triples, 3 * sizeof(int), 2);

static int put(int value, mos_ticks_t timeout)
{
	return mos_queue_send(&words, &value, timeout);
}

static int get(mos_ticks_t timeout)
{
	int value;
	int error = mos_queue_receive(&words, &value, timeout);

	return error ? error : value;
}

CASE(queue_keeps_order_round_its_ring)
{
	int peeked = -1;

	CHECK_EQ(mos_queue_peek(&words, &peeked), -EAGAIN);
	CHECK_OK(put(0, MOS_NO_WAIT));
	for (int i = 0; i < 16; i += 2) {
		CHECK_OK(put(i + 1, MOS_NO_WAIT));
		CHECK_OK(put(i + 2, MOS_FOREVER));
		CHECK_EQ(put(99, MOS_NO_WAIT), -EAGAIN);
		CHECK_OK(mos_queue_peek(&words, &peeked));
		CHECK_EQ(peeked, i);
		CHECK_EQ(mos_queue_count(&words), 3);
		CHECK_EQ(get(MOS_NO_WAIT), i);
		CHECK_EQ(get(MOS_FOREVER), i + 1);
	}
	CHECK_EQ(get(MOS_NO_WAIT), 16);
	CHECK_EQ(get(MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(get(3), -ETIMEDOUT);
}

CASE(queue_copies_exactly_an_item_at_any_alignment)
{
	static _Alignas(4) char buffer[16] = "...............";
	mos_pid_t receiver = actor(MID);

	CHECK_OK(mos_queue_send(&texts, "first!", MOS_NO_WAIT));
	CHECK_OK(mos_queue_receive(&texts, buffer + 1, MOS_NO_WAIT));
	CHECK_EQ(ASK(receiver, mos_queue_receive, &words, buffer + 7, MOS_FOREVER), PENDING);
	CHECK_OK(mos_queue_send(&words, buffer + 2, MOS_NO_WAIT));
	CHECK_OK(answer(receiver));
	CHECK_OK(strcmp(buffer, ".first.irst...."));
	CHECK_OK(mos_queue_send(&words, buffer + 1, MOS_NO_WAIT));
	CHECK_OK(mos_queue_receive(&words, buffer + 10, MOS_NO_WAIT));
	CHECK_OK(strcmp(buffer, ".first.irsfirs."));
}

CASE(queue_copies_items_of_several_words)
{
	static const int sent[] = {1, 2, 3, 4};
	static int got[4];

	CHECK_OK(mos_queue_send(&triples, sent, MOS_NO_WAIT));
	CHECK_OK(mos_queue_receive(&triples, got, MOS_NO_WAIT));
	CHECK(got[0] == 1 && got[1] == 2 && got[2] == 3 && got[3] == 0);
}

CASE(queue_hands_items_to_waiting_receivers_in_their_order)
{
	mos_pid_t early = actor(LOW), urgent = actor(HIGH);

	CHECK_EQ(ASK(early, get, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(urgent, get, MOS_FOREVER), PENDING);
	CHECK_OK(put(1, MOS_NO_WAIT));
	CHECK_OK(IN_HANDLER(put, 2, MOS_NO_WAIT));
	CHECK_EQ(mos_queue_count(&words), 0);
#ifdef RANKED
	CHECK(answer(urgent) == 1 && answer(early) == 2);
#else
	CHECK(answer(early) == 1 && answer(urgent) == 2);
#endif
}

CASE(queue_admits_waiting_senders_behind_what_it_holds)
{
	mos_pid_t first = actor(MID), impatient = actor(HIGH), second = actor(MID);

	for (int i = 1; i <= 3; i++)
		CHECK_OK(put(i, MOS_NO_WAIT));
	CHECK_EQ(ASK(first, put, 4, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(impatient, put, 99, 5), PENDING);
	CHECK_EQ(ASK(second, put, 5, MOS_FOREVER), PENDING);
	CHECK_EQ(await_answer(impatient), -ETIMEDOUT);
	CHECK_EQ(IN_HANDLER(put, 99, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(IN_HANDLER(get, MOS_NO_WAIT), 1);
	CHECK(answer(first) == 0 && answer(second) == PENDING);
	for (int i = 2; i <= 5; i++)
		CHECK_EQ(get(MOS_NO_WAIT), i);
	CHECK_OK(answer(second));
	CHECK_EQ(mos_queue_count(&words), 0);
}

#ifdef CONFIG_OBJECT_CREATE
CASE(queue_created_is_deleted_only_without_waiters)
{
	struct mos_queue *queue;
	char letter;
	mos_pid_t sender = actor(MID);

	CHECK_OK(mos_queue_create(&queue, 1, 1));
	CHECK_OK(mos_queue_send(queue, "a", MOS_NO_WAIT));
	CHECK_EQ(ASK(sender, mos_queue_send, queue, "b", MOS_FOREVER), PENDING);
	CHECK_EQ(mos_queue_delete(queue), -EBUSY);
	CHECK_OK(mos_queue_receive(queue, &letter, MOS_NO_WAIT));
	CHECK_EQ(letter, 'a');
	CHECK_OK(mos_queue_peek(queue, &letter));
	CHECK_EQ(letter, 'b');
	CHECK_OK(mos_queue_delete(queue));
	CHECK_EQ(mos_queue_delete(&words), -EINVAL);
}

/* A size that overflows, or that no heap could hold, fails at once and changes nothing. */
CASE(hazard_15_a_queue_that_can_never_fit)
{
	struct mos_queue *queue = NULL;
	struct arenas before = measure_arenas();

	CHECK_EQ(mos_queue_create(&queue, 0x10000, 0x10000), -E2BIG);
	CHECK_EQ(mos_queue_create(&queue, 4, 0x40000001), -E2BIG);
	CHECK_EQ(mos_queue_create(&queue, CONFIG_KERNEL_HEAP_SIZE, 1), -E2BIG);
	for (size_t short_of_wrap = 0; short_of_wrap < 64; short_of_wrap++)
		CHECK_EQ(mos_queue_create(&queue, 1, SIZE_MAX - short_of_wrap), -E2BIG);
	CHECK(!queue);
	CHECK_ARENAS(before);
}
#endif
