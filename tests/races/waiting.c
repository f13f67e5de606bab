/* Scenarios on the objects that handlers can use too. */
#include "sweep.h"

static MOS_SEM_DEFINE(sem, 0, 100);
static MOS_QUEUE_DEFINE(queue, sizeof(int), 1);
static MOS_FLAGS_DEFINE(flags);

static int extra; /* what the root task put in or took out to release the crowd */

static bool someone_waits(void)
{
	for (int i = 0; i < CROWD; i++) {
		if (results[i] == 1)
			return true;
	}
	return false;
}

/* ---- No unit is lost or doubled ---- */

static void member_takes(int index)
{
	results[index] = mos_sem_take(&sem, patience(index));
}

static void root_takes(void)
{
	root_result = mos_sem_take(&sem, 2);
}

static void root_gives(void)
{
	root_result = mos_sem_give(&sem);
}

static void handler_gives(void)
{
	handler_result = mos_sem_give(&sem);
}

static void give_to_the_rest(void)
{
	for (extra = 0; someone_waits(); extra++) {
		mos_sem_give(&sem);
		mos_task_sleep(1);
	}
}

static void one_unit_was_taken(void)
{
	CHECK(successes() + (root_result == 0) == 1 + extra && mos_sem_count(&sem) == 0);
}

static void two_units_were_taken(void)
{
	CHECK(successes() == 2 + extra && mos_sem_count(&sem) == 0);
	CHECK(results[0] == 0);
}

static void both_units_are_there(void)
{
	CHECK(mos_sem_take(&sem, MOS_NO_WAIT) == 0 && mos_sem_take(&sem, MOS_NO_WAIT) == 0);
	CHECK(mos_sem_count(&sem) == 0);
}

static void root_takes_for_ever(void)
{
	root_result = mos_sem_take(&sem, MOS_FOREVER);
}

static void root_has_the_unit(void)
{
	CHECK(root_result == 0 && mos_sem_count(&sem) == 0);
}

SCENARIO(sem_give_alone, .operation = root_gives, .interrupt = handler_gives,
	 .check = both_units_are_there);
SCENARIO(sem_take_alone, .operation = root_takes_for_ever, .interrupt = handler_gives,
	 .check = root_has_the_unit);
SCENARIO(sem_take, .member = member_takes, .operation = root_takes, .interrupt = handler_gives,
	 .finish = give_to_the_rest, .check = one_unit_was_taken);
SCENARIO(sem_give, .member = member_takes, .operation = root_gives, .interrupt = handler_gives,
	 .finish = give_to_the_rest, .check = two_units_were_taken);

/* ---- A handler suspends a task that is just blocking ---- */

static void handler_suspends_root(void)
{
	CHECK(mos_task_suspend(root_pid) == 0);
	handler_gives();
}

static void resume_root(void)
{
	CHECK(mos_task_resume(root_pid) == 0);
}

SCENARIO(suspended_while_blocking, .member = member_takes, .operation = root_takes,
	 .interrupt = handler_suspends_root, .woken = resume_root, .finish = give_to_the_rest,
	 .check = one_unit_was_taken);

/* ---- A waiter whose priority changes is served by its old rank or by its new one ---- */

#define LAST (CROWD - 1)

static int moved, old_priority;

static void member_takes_for_ever(int index)
{
	results[index] = mos_sem_take(&sem, MOS_FOREVER);
}

static void change_priority(int index, int like)
{
	moved = index;
	old_priority = mos_task_priority(crowd_pids[index]);
	CHECK(mos_task_set_priority(crowd_pids[index], mos_task_priority(crowd_pids[like])) == 0);
}

static void raise_last_but_one(void)
{
	change_priority(LAST - 1, LAST - 2);
}

static void lower_first(void)
{
	change_priority(0, LAST - 1);
}

static void give_to_all_but_one(void)
{
	for (int i = 0; i < LAST; i++)
		handler_gives();
}

static void the_last_still_waits(void)
{
	CHECK(mos_task_state(crowd_pids[LAST]) == MOS_TASK_WAITING);
	mos_task_set_priority(crowd_pids[moved], old_priority);
	give_to_the_rest();
}

SCENARIO(waiter_raised, .member = member_takes_for_ever, .operation = raise_last_but_one,
	 .interrupt = give_to_all_but_one, .finish = the_last_still_waits);
SCENARIO(waiter_lowered, .member = member_takes_for_ever, .operation = lower_first,
	 .interrupt = give_to_all_but_one, .finish = the_last_still_waits);

/* ---- No item is lost or doubled: each is a bit of its own ---- */

#define ROOT_ITEM (1 << CROWD)
#define HANDLER_ITEM (2 << CROWD)

static int received[CROWD + 2];

static void member_receives(int index)
{
	received[index] = 0;
	results[index] = mos_queue_receive(&queue, &received[index], patience(index));
}

static int send(int item, mos_ticks_t timeout)
{
	return mos_queue_send(&queue, &item, timeout);
}

static void root_sends(void)
{
	root_result = send(ROOT_ITEM, MOS_NO_WAIT);
}

static void handler_sends(void)
{
	handler_result = send(HANDLER_ITEM, MOS_NO_WAIT);
}

static void send_to_the_rest(void)
{
	while (someone_waits()) {
		send(0, MOS_NO_WAIT);
		mos_task_sleep(1);
	}
}

static int sum_received(int count)
{
	int sum = 0;

	while (count--)
		sum += received[count];
	return sum;
}

static void both_items_arrived(void)
{
	CHECK(successes() >= 2 && sum_received(CROWD) == ROOT_ITEM + HANDLER_ITEM);
}

static void fill_queue(void)
{
	CHECK(send(ROOT_ITEM, MOS_NO_WAIT) == 0);
}

static void member_sends(int index)
{
	results[index] = send(1 << index, patience(index));
}

static void root_receives(void)
{
	CHECK(mos_queue_receive(&queue, &received[0], MOS_NO_WAIT) == 0);
}

static void handler_receives(void)
{
	CHECK(mos_queue_receive(&queue, &received[1], MOS_NO_WAIT) == 0);
}

static void drain_queue(void)
{
	for (extra = 2; mos_queue_receive(&queue, &received[extra], MOS_NO_WAIT) == 0;)
		extra++;
}

static void what_was_sent_arrived(void)
{
	int sent = ROOT_ITEM;

	for (int i = 0; i < CROWD; i++)
		sent += (results[i] == 0) << i;
	CHECK(successes() + 1 == extra && sum_received(extra) == sent);
}

SCENARIO(queue_send, .member = member_receives, .operation = root_sends, .interrupt = handler_sends,
	 .finish = send_to_the_rest, .check = both_items_arrived);
SCENARIO(queue_receive, .prepare = fill_queue, .member = member_sends, .operation = root_receives,
	 .interrupt = handler_receives, .finish = drain_queue, .check = what_was_sent_arrived);

/* ---- A broadcast reaches every waiter ---- */

static void member_awaits_flags(int index)
{
	int got = mos_flags_wait(&flags, index < 2 ? 3 : 1, MOS_FLAGS_ALL, patience(index));

	results[index] = got < 0 ? got : 0;
}

static void root_sets(void)
{
	mos_flags_set(&flags, 1);
}

static void handler_sets(void)
{
	mos_flags_set(&flags, 2);
}

static void all_saw_the_flags(void)
{
	CHECK(successes() >= CROWD / 2 && mos_flags_clear(&flags, 3) == 3);
}

SCENARIO(flags_set, .member = member_awaits_flags, .operation = root_sets,
	 .interrupt = handler_sets, .check = all_saw_the_flags);

/* ---- An item that becomes ready behind the scan is seen ---- */

#ifdef CONFIG_WAIT_ANY
static void root_waits_for_any(void)
{
	const struct mos_wait_item items[] = {MOS_WAIT_SEM(&sem), MOS_WAIT_QUEUE(&queue),
					      MOS_WAIT_FLAGS(&flags, 1)};

	root_result = mos_wait_any(items, 3, 3);
}

static void the_semaphore_was_named(void)
{
	CHECK(root_result == 0 && mos_sem_take(&sem, MOS_NO_WAIT) == 0);
}

SCENARIO(wait_any, .operation = root_waits_for_any, .interrupt = handler_gives,
	 .check = the_semaphore_was_named);
#endif

/* ---- The timeout list stays in order ---- */

static volatile int callbacks;

static void count_callback(void *unused)
{
	(void)unused;
	callbacks++;
}

static MOS_TIMER_DEFINE(timer, count_callback, NULL);

static int sleep_until(mos_ticks_t due)
{
	mos_ticks_t wake_time = due;

	mos_task_sleep_until(&wake_time, 0);
	return mos_ticks_before(mos_time_ticks(), due) ? -ETIME : 0;
}

static void member_sleeps(int index)
{
	results[index] = sleep_until(the_tick + (index < CROWD - 1 ? 0 : 3));
}

static void root_sleeps(void)
{
	root_result = sleep_until(the_tick + 2);
	CHECK(mos_time_ticks() == the_tick + 2);
}

static void handler_starts_timer(void)
{
	mos_timer_start(&timer, 1, 0);
}

static void root_starts_timer(void)
{
	root_result = mos_timer_start(&timer, 3, 0);
}

static void all_woke_in_time(void)
{
	CHECK(root_result == 0 && successes() == CROWD && callbacks == 1);
	callbacks = 0;
}

SCENARIO(sleep, .member = member_sleeps, .operation = root_sleeps,
	 .interrupt = handler_starts_timer, .check = all_woke_in_time);
SCENARIO(timer_start, .member = member_sleeps, .operation = root_starts_timer,
	 .interrupt = handler_starts_timer, .check = all_woke_in_time);

void sweep_waiting(void)
{
	sweep(&sem_give_alone);
	sweep(&sem_take_alone);
	sweep(&sem_take);
	sweep(&sem_give);
	sweep(&suspended_while_blocking);
	sweep(&waiter_raised);
	sweep(&waiter_lowered);
	sweep(&queue_send);
	sweep(&queue_receive);
	sweep(&flags_set);
#ifdef CONFIG_WAIT_ANY
	sweep(&wait_any);
#endif
	sweep(&sleep);
	sweep(&timer_start);
}
