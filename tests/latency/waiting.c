/* The whole crowd waits on one object, and the waits end in each way that they can. */
#include "stress.h"

/* An item is copied with interrupts masked, so the bound holds up to a size. */
#ifdef CONFIG_CALLS_PROTECTED
#define ITEM_WORDS 1
#else
#define ITEM_WORDS 4
#endif

MOS_SEM_DEFINE(sem, 0, CROWD);
MOS_SEM_DEFINE(quiet_sem, 0, 1);
MOS_FLAGS_DEFINE(flags);
MOS_QUEUE_DEFINE(empty_queue, 4 * ITEM_WORDS, 1);
MOS_QUEUE_DEFINE(full_queue, 4 * ITEM_WORDS, 1);

struct object {
	int (*wait)(mos_ticks_t timeout);
	void (*release_all)(void);
};

static const struct object *object;
static uint32_t item[ITEM_WORDS];

static int take(mos_ticks_t timeout)
{
	return mos_sem_take(&sem, timeout);
}

static void give_all(void)
{
	for (unsigned int i = 0; i < CROWD; i++)
		EXPECT(mos_sem_give(&sem) == 0);
}

static int await_flag(mos_ticks_t timeout)
{
	return mos_flags_wait(&flags, 1, MOS_FLAGS_ALL, timeout);
}

static void broadcast(void)
{
	mos_flags_set(&flags, 2); /* every waiter is judged, and none wakes */
	mos_flags_set(&flags, 1);
	mos_flags_clear(&flags, 3);
}

static int receive(mos_ticks_t timeout)
{
	return mos_queue_receive(&empty_queue, item, timeout);
}

static void send_all(void)
{
	for (unsigned int i = 0; i < CROWD; i++)
		EXPECT(mos_queue_send(&empty_queue, item, MOS_NO_WAIT) == 0);
}

static int send(mos_ticks_t timeout)
{
	return mos_queue_send(&full_queue, item, timeout);
}

static void receive_all(void)
{
	for (unsigned int i = 0; i < CROWD; i++)
		EXPECT(mos_queue_receive(&full_queue, item, MOS_NO_WAIT) == 0);
}

#ifdef CONFIG_WAIT_ANY
static int await_any(mos_ticks_t timeout)
{
	static struct mos_wait_item items[MOS_WAIT_MAX_ITEMS];

	for (unsigned int i = 0; !items[MOS_WAIT_MAX_ITEMS - 1].object; i++) {
		items[i] = i < MOS_WAIT_MAX_ITEMS - 1
				   ? (struct mos_wait_item)MOS_WAIT_SEM(&quiet_sem)
				   : (struct mos_wait_item)MOS_WAIT_FLAGS(&flags, 1);
	}
	return mos_wait_any(items, MOS_WAIT_MAX_ITEMS, timeout);
}
#endif

static const struct object objects[] = {
	{take, give_all},       {await_flag, broadcast}, {receive, send_all}, {send, receive_all},
#ifdef CONFIG_WAIT_ANY
	{await_any, broadcast},
#endif
};

/* Each timeout is later than all before it, so its place is the last. */
static void wait_for_release(unsigned int number)
{
	EXPECT(object->wait(LONG_TIME + number) >= 0);
}

static void time_out_together(unsigned int number)
{
	(void)number;
	EXPECT(object->wait(until_common_tick()) == -ETIMEDOUT);
}

static void stress_object(void)
{
	crowd_start(wait_for_release);
	crowd_reorder();
	crowd_expect(MOS_TASK_WAITING);
	object->release_all();
	crowd_join();

	crowd_start(wait_for_release);
	run_in_handler(object->release_all);
	crowd_join();

	crowd_start(time_out_together);
	crowd_expect(MOS_TASK_WAITING);
	crowd_join();

	crowd_start(wait_for_release);
	crowd_kill();
}

static void join_the_first(unsigned int number)
{
	if (number == 0)
		mos_task_suspend(MOS_SELF);
	else
		EXPECT(mos_task_join(members[0], LONG_TIME) == 0);
}

/* They wake on one tick, and are then all ready at one priority for a few ticks. */
static void sleep_then_take_turns(unsigned int number)
{
	mos_task_set_priority(MOS_SELF, 1);
	mos_task_sleep(until_common_tick());

	mos_ticks_t end = mos_time_ticks() + 3;

	while (mos_ticks_before(mos_time_ticks(), end)) {
		if (number != LAST)
			mos_task_yield();
	}
}

void stress_waiting(void)
{
	mos_queue_send(&full_queue, item, MOS_NO_WAIT);
	for (object = objects; object != objects + COUNT_OF(objects); object++)
		stress_object();

	crowd_start(join_the_first);
	EXPECT(mos_task_resume(members[0]) == 0);
	crowd_join();

	crowd_start(sleep_then_take_turns);
	crowd_expect(MOS_TASK_SLEEPING);
	crowd_join();
}
