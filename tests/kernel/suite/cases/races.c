/* An interrupt that calls the kernel is swept over every moment of the tasks' own calls. */
#include "suite.h"

#define ROUNDS 400

static MOS_SEM_DEFINE(sem, 0, MOS_SEM_MAX);
static MOS_QUEUE_DEFINE(queue, sizeof(int), 2);
static MOS_MUTEX_DEFINE(mutex);

static volatile int rounds, given;
static bool (*volatile give)(void);

static void alarm(void)
{
	chip_alarm_stop();
	given += give();
	if (++rounds < ROUNDS)
		chip_alarm_start(300 + rounds * 7919 % 9000);
}

/* @take gives 1 for each unit that it got. Return: how many it got. */
static int keep_taking(int (*take)(mos_ticks_t timeout), mos_ticks_t timeout)
{
	int taken = 0;

	for (bool last = false; !last;) {
		last = rounds == ROUNDS;
		while (take(timeout))
			taken++;
	}
	return taken;
}

static void race(bool (*giver)(void), int (*take)(mos_ticks_t timeout))
{
	mos_pid_t takers[] = {actor(LOW),  actor(LOW),  actor(MID), actor(MID),
			      actor(HIGH), actor(HIGH), actor(TOP)};
	int taken = 0;

	for (unsigned int i = 0; i < COUNT_OF(takers); i++)
		TELL(takers[i], keep_taking, take, 1 + i % 3);
	give = giver;
	CHECK_OK(mos_irq_attach(chip_alarm_source, alarm, 3, MOS_IRQ_LEVEL));
	chip_alarm_start(1000);
	for (unsigned int i = 0; i < COUNT_OF(takers); i++)
		taken += await_answer(takers[i]);
	CHECK_EQ(taken, given);
	CHECK(given > ROUNDS / 8);
}

static bool give_unit(void)
{
	return mos_sem_give(&sem) == 0;
}

static int take_unit(mos_ticks_t timeout)
{
	int result = mos_sem_take(&sem, timeout);

	CHECK(result == 0 || result == -ETIMEDOUT);
	return result == 0;
}

/* Wherever a give lands among waits and timeouts, no unit is lost or doubled. */
CASE(hazard_05_gives_at_every_moment)
{
	race(give_unit, take_unit);
}

static int take_unit_under_mutex(mos_ticks_t timeout)
{
	if (mos_mutex_lock(&mutex, timeout) != 0)
		return mos_sem_take(&sem, MOS_NO_WAIT) == 0;

	int taken = take_unit(1);

	CHECK_OK(mos_mutex_unlock(&mutex));
	return taken;
}

CASE(race_of_a_handler_with_lending)
{
	race(give_unit, take_unit_under_mutex);
	CHECK_OK(mos_mutex_lock(&mutex, MOS_NO_WAIT));
}

static bool send_item(void)
{
	int item = 0x1234;

	return mos_queue_send(&queue, &item, MOS_NO_WAIT) == 0;
}

static int receive_item(mos_ticks_t timeout)
{
	int item = 0;
	int result = mos_queue_receive(&queue, &item, timeout);

	CHECK(result ? result == -ETIMEDOUT && !item : item == 0x1234);
	return result == 0;
}

CASE(race_of_a_handler_with_a_queue)
{
	race(send_item, receive_item);
}

#ifdef CONFIG_FLAGS
static MOS_FLAGS_DEFINE(flags);

static bool set_flag(void)
{
	return !mos_flags_clear(&flags, 0) && mos_flags_set(&flags, 1) == 0;
}

static int take_flag(mos_ticks_t timeout)
{
	return mos_flags_wait(&flags, 1, MOS_FLAGS_CLEAR, timeout) == 1;
}

CASE(race_of_a_handler_with_flags)
{
	race(set_flag, take_flag);
}
#endif

#ifdef CONFIG_WAIT_ANY
static int watch_then_take(mos_ticks_t timeout)
{
	static const struct mos_wait_item items[] = {MOS_WAIT_QUEUE(&queue), MOS_WAIT_SEM(&sem)};
	int result = mos_wait_any(items, 2, timeout);

	CHECK(result == 1 || result == -ETIMEDOUT);
	return mos_sem_take(&sem, MOS_NO_WAIT) == 0;
}

CASE(race_of_a_handler_with_wait_any)
{
	race(give_unit, watch_then_take);
}
#endif
