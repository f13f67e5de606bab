/* Semaphores. */
#include "suite.h"

static MOS_SEM_DEFINE(empty, 0, 3);
static MOS_SEM_DEFINE(binary, 1, 1);
static MOS_SEM_DEFINE(widest, MOS_SEM_MAX - 1, MOS_SEM_MAX);

CASE(sem_counts_up_to_its_limit)
{
	CHECK_EQ(mos_sem_take(&empty, MOS_NO_WAIT), -EAGAIN);
	for (int count = 0; count < 3; count++) {
		CHECK_EQ(mos_sem_count(&empty), count);
		CHECK_OK(mos_sem_give(&empty));
	}
	CHECK_EQ(mos_sem_give(&empty), -EOVERFLOW);
	for (int count = 3; count > 0; count--) {
		CHECK_EQ(mos_sem_count(&empty), count);
		CHECK_OK(mos_sem_take(&empty, MOS_FOREVER));
	}
	CHECK_EQ(mos_sem_take(&empty, MOS_NO_WAIT), -EAGAIN);
	CHECK_OK(mos_sem_give(&widest));
	CHECK_EQ(mos_sem_give(&widest), -EOVERFLOW);
	CHECK_EQ(mos_sem_count(&widest), MOS_SEM_MAX);
}

CASE(sem_binary_stays_binary_after_a_timeout)
{
	CHECK_EQ(mos_sem_give(&binary), -EOVERFLOW);
	CHECK_OK(mos_sem_take(&binary, 5));

	mos_ticks_t start = mos_time_ticks();

	CHECK_EQ(mos_sem_take(&binary, 5), -ETIMEDOUT);
	CHECK_EQ(mos_time_ticks() - start, 5);
	CHECK_EQ(mos_sem_count(&binary), 0);
	CHECK_OK(mos_sem_give(&binary));
	CHECK_EQ(mos_sem_give(&binary), -EOVERFLOW);
	CHECK_EQ(mos_sem_count(&binary), 1);
}

static int take_and_note(int letter)
{
	CHECK_OK(mos_sem_take(&empty, MOS_FOREVER));
	return note(letter);
}

CASE(sem_serves_waiters_by_urgency_then_arrival)
{
	static const enum priority priorities[] = {LOW, MID, HIGH, MID, LOW, TOP, MID};

	for (unsigned int i = 0; i < COUNT_OF(priorities); i++)
		CHECK_EQ(ASK(actor(priorities[i]), take_and_note, 'a' + i), PENDING);
	for (unsigned int i = 0; i < COUNT_OF(priorities); i++) {
		CHECK_OK(mos_sem_give(&empty));
		CHECK_EQ(mos_sem_take(&empty, MOS_NO_WAIT), -EAGAIN);
		settle();
	}
#ifdef RANKED
	CHECK_NOTES("fcbdgae");
#else
	CHECK_NOTES("abcdefg");
#endif
}

CASE(sem_works_in_a_handler)
{
	mos_pid_t waiter = actor(MID);

	CHECK_EQ(ASK(waiter, mos_sem_take, &empty, 100), PENDING);
	CHECK_OK(IN_HANDLER(mos_sem_give, &empty));
	CHECK_OK(answer(waiter));
	CHECK_EQ(IN_HANDLER(mos_sem_take, &empty, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(IN_HANDLER(mos_sem_count, &binary), 1);
	CHECK_OK(IN_HANDLER(mos_sem_take, &binary, MOS_NO_WAIT));
}

CASE(sem_forgets_the_timeout_of_a_wait_that_succeeded)
{
	mos_pid_t waiter = actor(MID);

	CHECK_EQ(ASK(waiter, mos_sem_take, &empty, 5), PENDING);
	CHECK_OK(mos_sem_give(&empty));
	CHECK_OK(answer(waiter));
	CHECK_EQ(ASK(waiter, mos_sem_take, &empty, MOS_TICKS_MAX), PENDING);
	CHECK_OK(mos_task_sleep(10));
	CHECK_EQ(answer(waiter), PENDING);
}

#ifdef CONFIG_TIMERS
static void give(void *times)
{
	for (uintptr_t i = 0; i < (uintptr_t)times; i++)
		CHECK_OK(mos_sem_give(&empty));
}

static MOS_TIMER_DEFINE(give_once, give, (void *)1);
static MOS_TIMER_DEFINE(give_twice, give, (void *)2);

/* What is due on one tick is served in the order in which it was set. */
static void race_a_timeout(struct mos_timer *giver, int units, bool give_first)
{
	mos_pid_t first = actor(MID), second = actor(LOW);

	CHECK_OK(mos_task_sleep(1));
	if (give_first)
		CHECK_OK(mos_timer_start(giver, 5, 0));
	CHECK_EQ(ASK(first, mos_sem_take, &empty, 5), PENDING);
	if (!give_first)
		CHECK_OK(mos_timer_start(giver, 5, 0));
	CHECK_EQ(ASK(second, mos_sem_take, &empty, MOS_FOREVER), PENDING);

	CHECK_EQ(await_answer(first), give_first ? 0 : -ETIMEDOUT);
	CHECK_EQ(ticks_taken(first), 5);
	units -= give_first;
	CHECK_EQ(answer(second), units ? 0 : PENDING);
	CHECK_EQ(mos_sem_count(&empty), units == 2);
	mos_sem_take(&empty, MOS_NO_WAIT);
	CHECK_EQ(ASK(first, mos_sem_take, &empty, 20), PENDING);
	CHECK_EQ(await_answer(first), -ETIMEDOUT);
	CHECK_RANGE(ticks_taken(first), 20, 21);
}

/* A give on the very tick of a timeout wakes the waiter once, and no unit is lost or doubled. */
CASE(hazard_05_give_just_before_the_timeout)
{
	race_a_timeout(&give_once, 1, true);
}

CASE(hazard_05_give_just_after_the_timeout)
{
	race_a_timeout(&give_once, 1, false);
}

CASE(hazard_05_two_gives_just_before_the_timeout)
{
	race_a_timeout(&give_twice, 2, true);
}

CASE(hazard_05_two_gives_just_after_the_timeout)
{
	race_a_timeout(&give_twice, 2, false);
}
#endif

#ifdef CONFIG_OBJECT_CREATE
CASE(sem_created_is_deleted_only_without_waiters)
{
	struct mos_sem *sem;
	mos_pid_t waiter = actor(MID);

	CHECK_OK(mos_sem_create(&sem, 1, 2));
	CHECK_OK(mos_sem_give(sem));
	CHECK_EQ(mos_sem_give(sem), -EOVERFLOW);
	CHECK_OK(mos_sem_take(sem, MOS_NO_WAIT));
	CHECK_OK(mos_sem_take(sem, MOS_NO_WAIT));
	CHECK_EQ(ASK(waiter, mos_sem_take, sem, 5), PENDING);
	CHECK_EQ(mos_sem_delete(sem), -EBUSY);
	CHECK_EQ(await_answer(waiter), -ETIMEDOUT);
	CHECK_OK(mos_sem_delete(sem));
	CHECK_EQ(mos_sem_delete(&binary), -EINVAL);
}
#endif
