/* Preemption, yielding, slices, the scheduler lock, the idle hook and the runs of root. */
#include "suite.h"

static int take_turns(int letter)
{
	for (int i = 0; i < 3; i++) {
		note(letter);
		CHECK_OK(mos_task_yield());
	}
	return 0;
}

CASE(yield_goes_round_equals)
{
	mos_pid_t other = actor(BASE);

	CHECK_OK(mos_task_sleep(1));
	TELL(other, take_turns, 'b');
	take_turns('a');
	CHECK_NOTES("ababab");
}

CASE(waking_a_more_urgent_task_preempts_unless_configured_otherwise)
{
	static MOS_SEM_DEFINE(sem, 0, 1);
	mos_pid_t urgent = actor(HIGH);

	for (int from_handler = 0; from_handler < 2; from_handler++) {
		CHECK_EQ(ASK(urgent, mos_sem_take, &sem, MOS_FOREVER), PENDING);
		CHECK_OK(mos_task_sleep(1));
		CHECK_OK(from_handler ? IN_HANDLER(mos_sem_give, &sem) : mos_sem_give(&sem));
#if defined(RANKED) && !defined(CONFIG_COOPERATIVE)
		CHECK_EQ(mos_task_state(urgent), MOS_TASK_SUSPENDED);
#else
		CHECK_EQ(mos_task_state(urgent), MOS_TASK_READY);
#endif
		CHECK_OK(answer(urgent));
	}
}

static int outstay(mos_pid_t rival)
{
	TELL(rival, note, 'r');
	spin(25);
	return note('s');
}

CASE(a_busy_task_shares_with_an_equal_only_by_slices)
{
	mos_pid_t rival = actor(MID);

	CHECK_OK(ASK(actor(MID), outstay, rival));
#ifdef CONFIG_TIME_SLICING
	CHECK_NOTES("rs");
#else
	CHECK_NOTES("sr");
#endif
}

#ifdef RANKED
CASE(a_busy_task_starves_a_lower_one_unless_they_alternate)
{
	mos_pid_t rival = actor(LOW);

	CHECK_OK(ASK(actor(MID), outstay, rival));
#ifdef CONFIG_ALTERNATION
	CHECK_NOTES("rs");
#else
	CHECK_NOTES("sr");
#endif
}
#endif

#ifdef CONFIG_SCHED_FOLD
CASE(fold_makes_two_priorities_equal)
{
	mos_pid_t rival = actor(LOW), busy = actor(LOW);

	CHECK_OK(mos_task_set_priority(rival, 40));
	CHECK_OK(mos_task_set_priority(busy, 41));
	CHECK_OK(ASK(busy, outstay, rival));
	CHECK_OK(mos_task_set_priority(busy, 42));
	CHECK_OK(ASK(busy, outstay, rival));
	CHECK_NOTES("rssr");
}
#endif

#if defined(STRICT) && CONFIG_SLICE_TICKS == 5
static volatile int running;

static int stay_busy(int me)
{
	for (;;)
		running = me;
	return 0;
}

static int sample_every_tick(mos_pid_t first, mos_pid_t second, int ticks, int slice)
{
	int lead = 0;

	TELL(first, stay_busy, 0);
	TELL(second, stay_busy, 1);
	for (int i = 0; i < ticks; i++) {
		CHECK_OK(mos_task_sleep(1));
		lead += running ? -1 : 1;
		CHECK_RANGE(lead, -1, slice + 1);
	}
	pass();
}

/* Being preempted on every tick does not refill a slice, so neither of two equals gets ahead. */
CASE(hazard_04_preemption_does_not_refill_a_slice)
{
	mos_pid_t first = actor(MID), second = actor(MID);

	allow_seconds(3);
	CHECK_OK(ASK(actor(HIGH), sample_every_tick, first, second, 1000, 5));
}

CASE(slice_is_retuned)
{
	mos_pid_t first = actor(MID), second = actor(MID);

	CHECK_OK(mos_sched_set_slice(2));
	CHECK_OK(ASK(actor(HIGH), sample_every_tick, first, second, 40, 2));
}
#endif

#ifdef CONFIG_SCHED_LOCK
CASE(sched_lock_holds_tasks_back_but_not_handlers)
{
	mos_pid_t urgent = actor(HIGH);

	CHECK_EQ(mos_sched_unlock(), -EPERM);
	for (int i = 0; i < 255; i++)
		CHECK_OK(mos_sched_lock());
	CHECK_EQ(mos_sched_lock(), -EOVERFLOW);
	CHECK(!mos_sched_may_wait());
	TELL(urgent, note, 'u');
	IN_HANDLER(note, 'h');
	spin(12);
	for (int i = 0; i < 254; i++)
		CHECK_OK(mos_sched_unlock());
	note('l');
	CHECK_OK(mos_sched_unlock());
#ifdef STRICT
	CHECK_EQ(mos_task_state(urgent), MOS_TASK_SUSPENDED);
#endif
	settle();
	CHECK_NOTES("hlu");
}

static int lock_and_exit(void)
{
	CHECK_OK(mos_sched_lock());
	return mos_task_exit();
}

CASE(sched_lock_ends_with_its_task)
{
	ASK(actor(MID), lock_and_exit);
	CHECK(mos_sched_may_wait());
	CHECK_EQ(IN_HANDLER(mos_sched_may_wait), false);
}
#endif

#ifdef CONFIG_IDLE_HOOK
static MOS_SEM_DEFINE(from_idle, 0, 1);

static void give_when_idle(void)
{
	idle_action = NULL;
	note('i');
	CHECK(mos_task_self() == 0 && !mos_sched_may_wait());
	CHECK_OK(mos_sem_give(&from_idle));
}

CASE(idle_hook_runs_only_when_nothing_is_ready_and_can_wake_a_task)
{
	idle_action = give_when_idle;
	spin(3);
	note('r');

	mos_ticks_t start = mos_time_ticks();

	CHECK_OK(mos_sem_take(&from_idle, MOS_FOREVER));
	CHECK_EQ(mos_time_ticks(), start);
	CHECK_NOTES("ri");
}
#endif

static int note_a_while_after_root(void)
{
	CHECK_OK(mos_task_sleep(20));
	CHECK_EQ(mos_task_state(MOS_FIRST_PID), -ESRCH);
	note('w');
#if defined(CONFIG_ROOT_ON_REQUEST)
	CHECK_OK(IN_HANDLER(mos_root_request));
#elif defined(CONFIG_ROOT_ONCE)
	CHECK_NOTES("rw");
	pass();
#endif
	return 0;
}

CASE(root_runs_as_often_as_configured)
{
	static int runs;

	note('r');
	if (++runs == 1)
		TELL(actor(MID), note_a_while_after_root);
	else
		CHECK(mos_task_self() != MOS_FIRST_PID);
#if defined(CONFIG_ROOT_PERIODIC)
	static mos_ticks_t last_start;

	if (runs == 3)
		CHECK_EQ(mos_time_ticks() - last_start, MOS_MS(CONFIG_ROOT_INTERVAL_MS));
	last_start = mos_time_ticks();
#elif defined(CONFIG_ROOT_ON_REQUEST)
	if (runs == 2)
		CHECK(mos_root_request() == 0 && mos_root_request() == -EOVERFLOW);
#endif
	if (runs < 3)
		mos_task_exit();
	CHECK_NOTES("rwrr");
}
