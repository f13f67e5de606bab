/* Tasks: starting, suspending, ending and controlling them. */
#include "suite.h"

#define NO_SUCH_PID (MOS_FIRST_PID + 500)

static MOS_SEM_DEFINE(sem, 0, 1);

static struct {
	mos_pid_t pid;
	void *argument;
	int runs;
} resident_saw;

static void resident_main(void *argument)
{
	resident_saw.pid = mos_task_self();
	resident_saw.argument = argument;
	resident_saw.runs++;
}

MOS_TASK_DEFINE(a_resident, resident_main, LOW, TASK_BYTES);

CASE(task_static_starts_at_boot_after_root)
{
	CHECK_EQ(mos_task_self(), MOS_FIRST_PID);
	CHECK_EQ(mos_task_priority(MOS_SELF), CONFIG_ROOT_PRIORITY);
	CHECK(resident_saw.runs == 1 && !resident_saw.argument);
	CHECK_EQ(resident_saw.pid, MOS_FIRST_PID + 1);
	CHECK_EQ(mos_program_pid(&a_resident), -ESRCH);
	CHECK_EQ(mos_task_state(resident_saw.pid), -ESRCH);
}

CASE(task_states)
{
	mos_pid_t other = actor(BASE);

	CHECK_EQ(mos_task_state(MOS_SELF), MOS_TASK_RUNNING);
	CHECK_EQ(mos_task_state(other), MOS_TASK_SUSPENDED);
	CHECK_OK(mos_task_sleep(1));
	TELL(other, mos_sem_take, &sem, 100);
	CHECK_EQ(mos_task_state(other), MOS_TASK_READY);
	settle();
	CHECK_EQ(IN_HANDLER(mos_task_state, other), MOS_TASK_WAITING);
	CHECK_OK(mos_sem_give(&sem));
	settle();
	ASK(other, mos_task_sleep, MOS_FOREVER);
	CHECK_EQ(mos_task_state(other), MOS_TASK_SLEEPING);
	CHECK_EQ(IN_HANDLER(mos_task_self), mos_task_self());
}

CASE(task_unknown_pids_are_refused)
{
	static const mos_pid_t pids[] = {NO_SUCH_PID, MOS_FIRST_PID + 0x10000, 1, -1, INT32_MIN};

	for (unsigned int i = 0; i < COUNT_OF(pids); i++) {
		CHECK_EQ(mos_task_state(pids[i]), -ESRCH);
		CHECK_EQ(mos_task_priority(pids[i]), -ESRCH);
		CHECK_EQ(mos_task_suspend(pids[i]), -ESRCH);
		CHECK_EQ(mos_task_resume(pids[i]), -ESRCH);
		CHECK_EQ(mos_task_resume(MOS_SELF), -ESRCH);
#ifdef CONFIG_TASK_CONTROL
		CHECK_EQ(mos_task_kill(pids[i]), -ESRCH);
		CHECK_EQ(mos_task_join(pids[i], MOS_FOREVER), -ESRCH);
		CHECK_EQ(mos_task_set_priority(pids[i], LOW), -ESRCH);
#endif
	}
}

CASE(task_suspended_goes_on_waiting)
{
	mos_pid_t waiter = actor(MID);

	CHECK_EQ(ASK(waiter, mos_sem_take, &sem, MOS_FOREVER), PENDING);
	CHECK_EQ(mos_task_resume(waiter), -EALREADY);
	CHECK_OK(mos_task_suspend(waiter));
	CHECK_OK(mos_task_resume(waiter));
	CHECK_EQ(answer(waiter), PENDING);
	CHECK_OK(mos_task_suspend(waiter));
	CHECK_OK(IN_HANDLER(mos_task_suspend, waiter));
	CHECK_OK(mos_sem_give(&sem));
	CHECK(mos_sem_count(&sem) == 0 && answer(waiter) == PENDING);
	CHECK_OK(IN_HANDLER(mos_task_resume, waiter));
	CHECK_OK(answer(waiter));
}

static int be_suspended_by_a_handler(void)
{
	return IN_HANDLER(mos_task_suspend, mos_task_self());
}

CASE(task_running_is_suspended_by_a_handler)
{
	mos_pid_t victim = actor(MID);

	CHECK_EQ(ASK(victim, be_suspended_by_a_handler), PENDING);
	CHECK_OK(mos_task_resume(victim));
	CHECK_OK(answer(victim));
}

CASE(task_parks_in_a_slot)
{
	static void *slot;
	mos_pid_t sleeper = actor(MID);

	CHECK_EQ(mos_task_unpark(&slot), -ESRCH);
	CHECK_EQ(ASK(sleeper, mos_task_park, &slot), PENDING);
	CHECK_EQ(mos_task_park(&slot), -EBUSY);
	CHECK_OK(IN_HANDLER(mos_task_unpark, &slot));
	CHECK(!slot && answer(sleeper) == 0);
}

CASE(trylock_has_one_holder)
{
	static mos_trylock_t lock = MOS_TRYLOCK_OPEN;

	CHECK_OK(mos_trylock_take(&lock));
	CHECK_EQ(ASK(actor(MID), mos_trylock_take, &lock), -EBUSY);
	CHECK_OK(IN_HANDLER(mos_trylock_release, &lock));
	CHECK_OK(IN_HANDLER(mos_trylock_take, &lock));
	CHECK_EQ(mos_trylock_take(&lock), -EBUSY);
}

#ifdef CONFIG_TASK_CONTROL
static MOS_MUTEX_DEFINE(mutex);

CASE(task_join_waits_for_that_task_alone)
{
	mos_pid_t first = actor(LOW), second = actor(LOW);
	mos_pid_t joiners[] = {actor(MID), actor(MID), actor(HIGH)};

	CHECK_EQ(mos_task_join(MOS_SELF, MOS_FOREVER), -EDEADLK);
	CHECK_EQ(IN_HANDLER(mos_task_join, first, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(mos_task_join(first, 3), -ETIMEDOUT);
	for (unsigned int i = 0; i < COUNT_OF(joiners); i++)
		CHECK_EQ(ASK(joiners[i], mos_task_join, i == 1 ? second : first, 100), PENDING);
	ASK(first, mos_task_kill, MOS_SELF);
	CHECK(answer(joiners[0]) == 0 && answer(joiners[1]) == PENDING && answer(joiners[2]) == 0);
	CHECK_OK(mos_task_kill(second));
	CHECK_OK(answer(joiners[1]));
	CHECK_OK(mos_task_join(second, MOS_NO_WAIT));
	CHECK_EQ(mos_task_kill(second), -ESRCH);
}

CASE(task_killed_while_ready_never_runs)
{
	mos_pid_t victim = actor(BASE);

	CHECK_OK(mos_task_sleep(1));
	TELL(victim, note, 'x');
	CHECK_OK(mos_task_kill(victim));
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("");
}

/* Kills @victim in its wait of 5 ticks. Its deadline must not wake the heir of its memory. */
static void kill_and_outlast(mos_pid_t victim)
{
	CHECK_EQ(answer(victim), PENDING);
	CHECK_OK(mos_task_kill(victim));

	mos_pid_t heir = actor(MID);

	TELL(heir, mos_task_sleep, 100);
	CHECK_OK(mos_task_sleep(8));
	CHECK_EQ(answer(heir), PENDING);
}

/* A task that is killed in a timed wait leaves both the wait queue and the timeout list. */
CASE(hazard_07_killed_waiting_for_a_semaphore)
{
	mos_pid_t victim = actor(MID), next = actor(LOW);

	CHECK_EQ(ASK(next, mos_sem_take, &sem, MOS_FOREVER), PENDING);
	TELL(victim, mos_sem_take, &sem, 5);
	kill_and_outlast(victim);
	CHECK(mos_sem_give(&sem) == 0 && answer(next) == 0);
	CHECK(mos_sem_give(&sem) == 0 && mos_sem_count(&sem) == 1);
}

CASE(hazard_07_killed_waiting_for_a_mutex)
{
	mos_pid_t victim = actor(MID), owner = actor(LOW);

	CHECK_OK(ASK(owner, mos_mutex_lock, &mutex, MOS_FOREVER));
	TELL(victim, mos_mutex_lock, &mutex, 5);
	kill_and_outlast(victim);
	CHECK_EQ(mos_task_priority(owner), LOW);
	CHECK_OK(ASK(owner, mos_mutex_unlock, &mutex));
	CHECK_OK(mos_mutex_lock(&mutex, MOS_NO_WAIT));
}

#ifdef CONFIG_STREAMS
static uintptr_t message;

CASE(hazard_07_killed_waiting_to_receive)
{
	mos_pid_t victim = actor(MID), sender = actor(LOW);
	struct mos_stream *stream = open_stream(sender, victim, 1);

	TELL(victim, mos_stream_receive, stream, &message, 5);
	kill_and_outlast(victim);
	CHECK_EQ(mos_task_priority(sender), LOW);
	CHECK_EQ(ASK(sender, mos_stream_send, stream, 1, MOS_FOREVER), -EPIPE);
}

CASE(hazard_07_killed_waiting_for_an_acknowledgement)
{
	mos_pid_t victim = actor(MID), receiver = actor(LOW);
	struct mos_stream *stream = open_stream(victim, receiver, 1);

	TELL(victim, mos_stream_send_acked, stream, 1, 5);
	kill_and_outlast(victim);
	CHECK_EQ(ASK(receiver, mos_stream_receive, stream, &message, MOS_FOREVER), -EPIPE);
}
#endif

#ifdef STRICT
static int swap_ranks(mos_pid_t other)
{
	TELL(other, note, 'o');
	note('1');
	CHECK_OK(mos_task_set_priority(other, HIGH));
	note('2');
	TELL(other, note, 'o');
	CHECK_OK(mos_task_set_priority(other, LOW));
	TELL(other, note, 'o');
	note('3');
	CHECK_OK(mos_task_set_priority(MOS_SELF, BASE));
	return note('4');
}

CASE(task_priority_change_takes_effect_at_once)
{
	mos_pid_t low = actor(LOW);

	CHECK_OK(ASK(actor(MID), swap_ranks, low));
	CHECK_NOTES("1o2o3o4");
}
#endif
#endif
