/* Mutexes, and the cycles that they refuse to close. */
#include "suite.h"

static MOS_MUTEX_DEFINE(a);
static MOS_MUTEX_DEFINE(b);

CASE(mutex_has_one_owner)
{
	mos_pid_t other = actor(MID);

	CHECK_OK(mos_mutex_lock(&a, MOS_NO_WAIT));
	CHECK_EQ(mos_mutex_lock(&a, MOS_FOREVER), -EDEADLK);
	CHECK_EQ(ASK(other, mos_mutex_lock, &a, MOS_NO_WAIT), -EAGAIN);
	TELL(other, mos_mutex_lock, &a, 5);
	CHECK_EQ(await_answer(other), -ETIMEDOUT);
	CHECK_RANGE(ticks_taken(other), 5, 6);
	CHECK_EQ(ASK(other, mos_mutex_lock, &a, MOS_FOREVER), PENDING);
	CHECK_OK(mos_mutex_unlock(&a));
	CHECK_EQ(mos_mutex_lock(&a, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(answer(other));
	CHECK_OK(ASK(other, mos_mutex_unlock, &a));
	CHECK_OK(mos_mutex_lock(&a, MOS_NO_WAIT));
}

static int pass_through(int letter)
{
	CHECK_OK(mos_mutex_lock(&a, MOS_FOREVER));
	note(letter);
	return mos_mutex_unlock(&a);
}

CASE(mutex_goes_to_waiters_by_urgency_then_arrival)
{
	static const enum priority priorities[] = {LOW, MID, HIGH, MID, LOW, TOP, MID};
	mos_pid_t owner = actor(BASE);

	CHECK_OK(ASK(owner, mos_mutex_lock, &a, MOS_FOREVER));
	for (unsigned int i = 0; i < COUNT_OF(priorities); i++)
		CHECK_EQ(ASK(actor(priorities[i]), pass_through, 'a' + i), PENDING);
	CHECK_OK(ASK(owner, mos_mutex_unlock, &a));
#ifdef RANKED
	CHECK_NOTES("fcbdgae");
#else
	CHECK_NOTES("abcdefg");
#endif
}

static int add_slowly(volatile int *sum)
{
	for (int i = 0; i < 12; i++) {
		CHECK_OK(mos_mutex_lock(&a, MOS_FOREVER));

		int before = *sum;

		CHECK_OK(i % 2 ? mos_task_sleep(1) : mos_task_yield());
		*sum = before + 1;
		CHECK_OK(mos_mutex_unlock(&a));
	}
	return 0;
}

CASE(mutex_excludes)
{
	static volatile int sum;
	mos_pid_t adders[] = {actor(LOW), actor(MID), actor(MID)};

	for (unsigned int i = 0; i < COUNT_OF(adders); i++)
		TELL(adders[i], add_slowly, &sum);
	for (unsigned int i = 0; i < COUNT_OF(adders); i++)
		CHECK_OK(await_answer(adders[i]));
	CHECK_EQ(sum, 36);
}

/* An owner that ends passes on the mutex that is waited for, and leaves the other free. */
static void end_an_owner(void (*end)(mos_pid_t))
{
	mos_pid_t low = actor(LOW), high = actor(HIGH);

	CHECK_OK(ASK(low, mos_mutex_lock, &a, MOS_FOREVER));
	CHECK_OK(ASK(low, mos_mutex_lock, &b, MOS_FOREVER));
	CHECK_EQ(ASK(high, mos_mutex_lock, &a, MOS_FOREVER), PENDING);
	end(low);
	CHECK_OK(answer(high));
	CHECK_EQ(mos_task_state(low), -ESRCH);

	mos_pid_t heir = actor(LOW); /* where tasks are spawned, it gets the owner's memory */

	CHECK_EQ(mos_task_priority(heir), LOW);
	CHECK_EQ(ASK(heir, mos_mutex_lock, &a, MOS_NO_WAIT), -EAGAIN);
#ifdef CONFIG_CHECKS
	CHECK_EQ(ASK(heir, mos_mutex_unlock, &b), -EPERM);
#endif
	CHECK_OK(ASK(heir, mos_mutex_lock, &b, MOS_NO_WAIT));
	CHECK_OK(ASK(high, mos_mutex_unlock, &a));
	CHECK_OK(mos_mutex_lock(&a, MOS_NO_WAIT));
}

static void by_exit(mos_pid_t pid)
{
	TELL(pid, mos_task_exit);
}

CASE(hazard_06_the_owner_exits)
{
	end_an_owner(by_exit);
}

#ifdef CONFIG_TASK_CONTROL
static void by_kill(mos_pid_t pid)
{
	CHECK_OK(mos_task_kill(pid));
}

CASE(hazard_06_the_owner_is_killed)
{
	end_an_owner(by_kill);
}
#endif

#ifdef CONFIG_CHECKS
CASE(mutex_is_unlocked_only_by_its_owner)
{
	mos_pid_t other = actor(MID);

	CHECK_EQ(mos_mutex_unlock(&a), -EPERM);
	CHECK_OK(mos_mutex_lock(&a, MOS_FOREVER));
	CHECK_EQ(ASK(other, mos_mutex_unlock, &a), -EPERM);
	CHECK_EQ(IN_HANDLER(mos_mutex_unlock, &a), -EPERM);
	CHECK_EQ(ASK(other, mos_mutex_lock, &a, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(mos_mutex_unlock(&a));
	CHECK_EQ(mos_mutex_unlock(&a), -EPERM);
}
#endif

#ifdef CONFIG_MUTEX_RECURSIVE
static MOS_RECURSIVE_MUTEX_DEFINE(recursive);

CASE(mutex_recursive_opens_at_the_last_unlock)
{
	mos_pid_t other = actor(MID);

	for (int i = 0; i < 3; i++)
		CHECK_OK(mos_mutex_lock(&recursive, MOS_NO_WAIT));
	TELL(other, mos_mutex_lock, &recursive, MOS_FOREVER);
	for (int i = 0; i < 3; i++) {
		CHECK_EQ(answer(other), PENDING);
		CHECK_OK(mos_mutex_unlock(&recursive));
	}
	CHECK_OK(answer(other));
	CHECK_OK(ASK(other, mos_mutex_lock, &recursive, MOS_NO_WAIT));
	ASK(other, mos_task_exit);
	CHECK_OK(mos_mutex_lock(&recursive, MOS_NO_WAIT));
	CHECK_OK(mos_mutex_unlock(&recursive));
	CHECK_EQ(mos_mutex_unlock(&recursive), -EPERM);
}

#ifdef CONFIG_INLINE_FAST_PATHS
CASE(mutex_recursive_has_a_limit)
{
	for (int i = 0; i < 65536; i++)
		CHECK_OK(mos_mutex_lock(&recursive, MOS_NO_WAIT));
	CHECK_EQ(mos_mutex_lock(&recursive, MOS_NO_WAIT), -EOVERFLOW);
}
#endif
#endif

#ifdef CONFIG_OBJECT_CREATE
CASE(mutex_created_is_released_and_deleted)
{
	struct mos_mutex *first, *second;
	mos_pid_t owner = actor(MID);

	CHECK_OK(mos_mutex_create(&first, MOS_MUTEX_PLAIN));
	CHECK_OK(mos_mutex_create(&second, MOS_MUTEX_PLAIN));
	CHECK_OK(ASK(owner, mos_mutex_lock, second, MOS_FOREVER));
	CHECK_EQ(ASK(owner, mos_mutex_lock, second, MOS_FOREVER), -EDEADLK);
	CHECK_EQ(mos_mutex_delete(second), -EBUSY);
	CHECK_OK(mos_mutex_delete(first));
	ASK(owner, mos_task_exit);
	CHECK_OK(mos_mutex_delete(second));
	CHECK_EQ(mos_mutex_delete(&a), -EINVAL);
	CHECK_EQ(mos_mutex_create(&first, MOS_MUTEX_RECURSIVE + 1), -EINVAL);
#ifdef CONFIG_MUTEX_RECURSIVE
	CHECK_OK(mos_mutex_create(&first, MOS_MUTEX_RECURSIVE));
	CHECK_OK(mos_mutex_lock(first, MOS_NO_WAIT));
	CHECK_OK(mos_mutex_lock(first, MOS_NO_WAIT));
#else
	CHECK_EQ(mos_mutex_create(&first, MOS_MUTEX_RECURSIVE), -EINVAL);
#endif
}
#endif

#ifdef CONFIG_DEADLOCK_CHECK
static MOS_MUTEX_DEFINE(c);

CASE(deadlock_of_three_is_refused_and_named)
{
	static mos_pid_t roomy[64]; /* for every task and job that there can be */
	mos_pid_t first = actor(LOW), second = actor(MID);
	mos_pid_t cycle[4] = {0};

	CHECK_OK(ASK(first, mos_mutex_lock, &a, MOS_FOREVER));
	CHECK_OK(ASK(second, mos_mutex_lock, &b, MOS_FOREVER));
	CHECK_OK(mos_mutex_lock(&c, MOS_FOREVER));
	CHECK_EQ(ASK(first, mos_mutex_lock, &b, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_mutex_cycle(&a, cycle, 0), 0);
	CHECK_EQ(ASK(second, mos_mutex_lock, &c, MOS_FOREVER), PENDING);

	CHECK_EQ(mos_mutex_lock(&a, MOS_FOREVER), -EDEADLK);
	CHECK_EQ(mos_mutex_lock(&b, 5), -EDEADLK);
	CHECK_EQ(mos_mutex_lock(&a, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(mos_mutex_cycle(&a, cycle, 1), 3);
	CHECK(cycle[0] == first && cycle[1] == 0);
	CHECK_EQ(mos_mutex_cycle(&a, roomy, UINT32_MAX), 3);
	CHECK_EQ(mos_mutex_cycle(&a, cycle, 4), 3);
	CHECK(cycle[1] == second && cycle[2] == mos_task_self() && cycle[3] == 0);

	CHECK_OK(mos_mutex_unlock(&c));
	CHECK_OK(answer(second));
	CHECK_OK(ASK(second, mos_mutex_unlock, &b));
	CHECK_OK(answer(first));
}

#ifdef CONFIG_STREAMS
CASE(deadlock_through_a_stream_is_refused)
{
	static struct mos_stream *stream;
	mos_pid_t sender = actor(MID);

	CHECK_OK(ASK(sender, mos_mutex_lock, &a, MOS_FOREVER));
	CHECK_OK(ASK(sender, mos_stream_connect, &stream, mos_task_self(), 1));
	CHECK_EQ(ASK(sender, mos_stream_send_acked, stream, 1, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_mutex_lock(&a, MOS_FOREVER), -EDEADLK);
}
#endif
#else
CASE(deadlock_unchecked_ends_with_a_timeout)
{
	mos_pid_t low = actor(LOW), high = actor(HIGH);

	CHECK_OK(ASK(low, mos_mutex_lock, &a, MOS_FOREVER));
	CHECK_OK(ASK(high, mos_mutex_lock, &b, MOS_FOREVER));
	CHECK_EQ(ASK(low, mos_mutex_lock, &b, MOS_FOREVER), PENDING);
	TELL(high, mos_mutex_lock, &a, 5);
	CHECK_EQ(await_answer(high), -ETIMEDOUT);
	CHECK_EQ(mos_task_priority(low), LOW);
	CHECK_OK(ASK(high, mos_mutex_unlock, &b));
	CHECK_OK(answer(low));
}
#endif
