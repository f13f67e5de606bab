/* Priority lending, through mutexes and streams. */
#include "suite.h"

static MOS_MUTEX_DEFINE(a);

#ifdef CONFIG_LENDING
static MOS_MUTEX_DEFINE(b);

static int lock(struct mos_mutex *mutex)
{
	return mos_mutex_lock(mutex, MOS_FOREVER);
}

#ifdef STRICT
static mos_pid_t mid, high;

static int use_and_note(struct mos_mutex *mutex, int letter)
{
	CHECK_OK(lock(mutex));
	note(letter);
	return mos_mutex_unlock(mutex);
}

static int hold_two(struct mos_mutex *first_out, struct mos_mutex *second_out)
{
	CHECK_OK(lock(&a));
	CHECK_OK(lock(&b));
	TELL(high, use_and_note, &a, 'H');
	TELL(mid, note, 'M');
	CHECK_EQ(mos_task_priority(MOS_SELF), HIGH);
	CHECK_OK(mos_mutex_unlock(first_out));
	note('1');
	CHECK_EQ(mos_task_priority(MOS_SELF), first_out == &a ? LOW : HIGH);
	CHECK_OK(mos_mutex_unlock(second_out));
	note('2');
	return mos_task_priority(MOS_SELF);
}

/* A lent priority lasts exactly as long as the mutex that brought it is held, in any order. */
CASE(hazard_01_two_mutexes_unlocked_in_either_order)
{
	mos_pid_t low = actor(LOW);

	mid = actor(MID);
	high = actor(HIGH);
	CHECK_EQ(ASK(low, hold_two, &b, &a), LOW);
	CHECK_NOTES("1HM2");
	CHECK_EQ(ASK(low, hold_two, &a, &b), LOW);
	CHECK_NOTES("HM12");
}

static int time_out_and_look(mos_pid_t owner)
{
	mos_ticks_t start = mos_time_ticks();

	CHECK_EQ(mos_mutex_lock(&a, 10), -ETIMEDOUT);
	CHECK_RANGE(mos_time_ticks() - start, 10, 11);
	return mos_task_priority(owner);
}

static int hold_and_spin(bool with_mid)
{
	CHECK_OK(lock(&a));
	if (with_mid)
		TELL(mid, use_and_note, &a, 'M');
	TELL(high, time_out_and_look, mos_task_self());
	CHECK_EQ(mos_task_priority(MOS_SELF), HIGH);
	spin(15);
	return mos_mutex_unlock(&a);
}

/* A waiter that times out takes its priority back at once, and leaves the next waiter's. */
CASE(hazard_02_a_timeout_ends_the_loan)
{
	mos_pid_t low = actor(LOW);

	mid = actor(MID);
	high = actor(HIGH);
	CHECK_OK(ASK(low, hold_and_spin, true));
	CHECK_EQ(answer(high), MID);
	CHECK_NOTES("M");
	CHECK_OK(ASK(low, hold_and_spin, false));
	CHECK_EQ(answer(high), LOW);
}

static int hold_b_and_use_a(void)
{
	CHECK_OK(lock(&b));
	CHECK_OK(use_and_note(&a, 'M'));
	return mos_mutex_unlock(&b);
}

static int end_of_chain(mos_pid_t busy)
{
	CHECK_OK(lock(&a));
	TELL(mid, hold_b_and_use_a);
	TELL(high, use_and_note, &b, 'H');
	TELL(busy, note, 'B');
	CHECK_EQ(mos_task_priority(mid), TOP);
	CHECK_EQ(mos_task_priority(MOS_SELF), TOP);
	spin(12);
	note('L');
	return mos_mutex_unlock(&a);
}

/* A loan passes down a chain, so that a task ranked just below the lender cannot cut in. */
CASE(hazard_03_a_chain_of_two_mutexes)
{
	mos_pid_t low = actor(LOW), busy = actor(HIGH);

	mid = actor(MID);
	high = actor(TOP);
	CHECK_OK(ASK(low, end_of_chain, busy));
	CHECK_NOTES("LMHB");
	CHECK_EQ(mos_task_priority(mid), MID);
	CHECK_EQ(mos_task_priority(low), LOW);
}
#endif

CASE(lending_moves_a_waiter_up_its_queue)
{
	static MOS_SEM_DEFINE(sem, 0, 1);
	mos_pid_t owner = actor(LOW), rival = actor(MID), lender = actor(HIGH);

	CHECK_OK(ASK(owner, lock, &a));
	CHECK_EQ(ASK(rival, mos_sem_take, &sem, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(owner, mos_sem_take, &sem, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(lender, lock, &a), PENDING);
	CHECK_OK(mos_sem_give(&sem));
	CHECK_OK(answer(owner));
	CHECK_EQ(answer(rival), PENDING);
}

CASE(lending_keeps_the_best_of_several_loans)
{
	mos_pid_t owner = actor(LOW), for_a = actor(MID), for_b = actor(HIGH);

	CHECK_OK(ASK(owner, lock, &a));
	CHECK_OK(ASK(owner, lock, &b));
	CHECK_EQ(ASK(for_b, lock, &b), PENDING);
	CHECK_EQ(ASK(for_a, lock, &a), PENDING);
	CHECK_EQ(mos_task_priority(owner), HIGH);
	CHECK_OK(ASK(owner, mos_mutex_unlock, &b));
	CHECK_EQ(mos_task_priority(owner), MID);
	CHECK_OK(ASK(owner, mos_mutex_unlock, &a));
	CHECK_EQ(mos_task_priority(owner), LOW);
}

#ifdef CONFIG_TASK_CONTROL
CASE(lending_follows_changes_of_priority_and_kills)
{
	mos_pid_t owner = actor(LOW), middle = actor(LOW), lender = actor(MID);

	CHECK_OK(ASK(owner, lock, &a));
	CHECK_OK(ASK(middle, lock, &b));
	CHECK_EQ(ASK(middle, lock, &a), PENDING);
	CHECK_EQ(ASK(lender, lock, &b), PENDING);
	CHECK_OK(mos_task_set_priority(lender, TOP));
	CHECK_EQ(mos_task_priority(owner), TOP);
	CHECK_OK(mos_task_set_priority(lender, HIGH));
	CHECK_OK(mos_task_set_priority(owner, BASE));
	CHECK_EQ(mos_task_priority(owner), HIGH);
	CHECK_OK(mos_task_kill(lender));
	CHECK_EQ(mos_task_priority(owner), LOW);
	CHECK_OK(mos_task_kill(middle));
	CHECK_EQ(mos_task_priority(owner), BASE);
}
#endif

#ifdef CONFIG_STREAMS
static uintptr_t message;

CASE(lending_to_a_sender_for_data_and_to_a_receiver_for_an_answer)
{
	mos_pid_t low = actor(LOW), urgent = actor(HIGH);
	struct mos_stream *up = open_stream(low, urgent, 1), *down = open_stream(urgent, low, 1);

	CHECK_EQ(ASK(urgent, mos_stream_receive, up, &message, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_task_priority(low), HIGH);
	CHECK_OK(ASK(low, mos_stream_send, up, 1, MOS_FOREVER));
	CHECK_EQ(mos_task_priority(low), LOW);

	CHECK_EQ(ASK(urgent, mos_stream_send_acked, down, 2, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_task_priority(low), HIGH);
	CHECK_OK(ASK(low, mos_stream_receive, down, &message, MOS_FOREVER));
	CHECK_EQ(mos_task_priority(low), LOW);

	CHECK_EQ(ASK(urgent, mos_stream_receive, up, &message, MOS_FOREVER), PENDING);
	CHECK_OK(ASK(low, mos_stream_disconnect, up));
	CHECK_EQ(mos_task_priority(low), LOW);
}

CASE(lending_along_a_chain_of_streams_and_mutexes)
{
	mos_pid_t chain[] = {actor(HIGH), actor(MID), actor(LOW), actor(LOW), actor(BASE)};
	struct mos_stream *first = open_stream(chain[0], chain[1], 1);
	struct mos_stream *third = open_stream(chain[3], chain[2], 1);

	CHECK_OK(ASK(chain[2], lock, &a));
	CHECK_OK(ASK(chain[4], lock, &b));
	CHECK_EQ(ASK(chain[3], lock, &b), PENDING);
	CHECK_EQ(ASK(chain[2], mos_stream_receive, third, &message, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(chain[1], lock, &a), PENDING);
	CHECK_EQ(ASK(chain[0], mos_stream_send_acked, first, 1, 5), PENDING);
	for (unsigned int i = 1; i < COUNT_OF(chain); i++)
		CHECK_EQ(mos_task_priority(chain[i]), HIGH);
	CHECK_EQ(await_answer(chain[0]), -ETIMEDOUT);
	for (unsigned int i = 1; i < COUNT_OF(chain); i++)
		CHECK_EQ(mos_task_priority(chain[i]), MID);
}

CASE(lending_goes_with_a_forwarded_request)
{
	static struct mos_stream *stream;
	mos_pid_t sender = actor(HIGH), first = actor(LOW), second = actor(LOW);

	CHECK_OK(ASK(sender, mos_stream_connect, &stream, first, 1));
	CHECK_EQ(ASK(sender, mos_stream_send, stream, 1, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_task_priority(first), HIGH);
	CHECK_OK(ASK(first, mos_stream_forward, stream, second));
	CHECK_EQ(mos_task_priority(first), LOW);
	CHECK_EQ(mos_task_priority(second), HIGH);
}

CASE(lending_round_a_cycle_of_streams_is_taken_back)
{
	mos_pid_t one = actor(LOW), two = actor(LOW), lender = actor(HIGH);
	struct mos_stream *there = open_stream(one, two, 1), *back = open_stream(two, one, 1);

	CHECK_OK(ASK(one, lock, &a));
	CHECK_EQ(ASK(one, mos_stream_receive, back, &message, 20), PENDING);
	CHECK_EQ(ASK(two, mos_stream_receive, there, &message, MOS_FOREVER), PENDING);
	CHECK_EQ(ASK(lender, mos_mutex_lock, &a, 5), PENDING);
	CHECK_EQ(mos_task_priority(two), HIGH);
	CHECK_EQ(await_answer(lender), -ETIMEDOUT);
	CHECK_EQ(await_answer(one), -ETIMEDOUT);
	CHECK_EQ(mos_task_priority(one), LOW);
	CHECK_EQ(mos_task_priority(two), LOW);
}
#endif
#else
CASE(lending_off_leaves_the_owner_as_it_is)
{
	mos_pid_t owner = actor(LOW);

	CHECK_OK(ASK(owner, mos_mutex_lock, &a, MOS_FOREVER));
	CHECK_EQ(ASK(actor(HIGH), mos_mutex_lock, &a, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_task_priority(owner), LOW);
}
#endif
