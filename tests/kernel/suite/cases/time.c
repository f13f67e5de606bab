/* Sleeping, the clocks, timers and periodic tasks. */
#include "suite.h"

#define NEAR (2 * CHIP_CYCLES_STEP)

CASE(sleep_lasts_its_ticks)
{
	mos_ticks_t start = mos_time_ticks();

	CHECK_OK(mos_task_sleep(0));
	CHECK_EQ(mos_time_ticks(), start);
	CHECK_OK(mos_task_sleep(7));
	CHECK_EQ(IN_HANDLER(mos_time_ticks), start + 7);
}

CASE(sleep_until_does_not_drift_and_reports_a_missed_period)
{
	mos_ticks_t start = mos_time_ticks(), wake = start;

	for (int i = 1; i <= 4; i++) {
		spin(i % 3);
		CHECK_OK(mos_task_sleep_until(&wake, 4));
		CHECK_EQ(mos_time_ticks() - start, 4 * i);
	}
	spin(9);
	CHECK_EQ(mos_task_sleep_until(&wake, 4), -ETIME);
	CHECK_EQ(mos_task_sleep_until(&wake, 4), -ETIME);
	CHECK_OK(mos_task_sleep_until(&wake, 4));
	CHECK(wake == start + 28 && mos_time_ticks() == wake);
}

CASE(a_time_half_a_wrap_away_has_passed_and_holds_up_no_timeout)
{
	CHECK_OK(mos_task_sleep(1));

	mos_ticks_t wake = mos_time_ticks() + 1;

	CHECK_EQ(mos_task_sleep_until(&wake, MOS_TICKS_MAX), -ETIME);
#ifdef CONFIG_PERIODIC
	CHECK_OK(mos_periodic_start(wake, 1, 1));
	CHECK_OK(mos_periodic_stop());
#endif
	CHECK_OK(mos_task_sleep(2));
}

CASE(cycles_rise_steadily_with_the_hardware)
{
	uint32_t kernel = mos_time_cycles(), chip = chip_cycles();

	for (mos_ticks_t end = mos_time_ticks() + 10; mos_time_ticks() != end;) {
		uint32_t before = mos_time_cycles();

		CHECK_RANGE(mos_time_cycles() - before, 0, 8000);
	}
	CHECK_RANGE(mos_time_cycles() - kernel - (chip_cycles() - chip), -NEAR, NEAR);
}

static int cycles_in_ticks(mos_ticks_t ticks)
{
	CHECK_OK(mos_task_sleep(2));

	uint32_t start = chip_cycles();

	CHECK_OK(mos_task_sleep(ticks));
	return (int)(chip_cycles() - start);
}

CASE(ticks_come_at_the_configured_rate)
{
	CHECK_RANGE(cycles_in_ticks(MOS_MS(100)), chip_hz / 10010 * 1000, chip_hz / 9990 * 1000);
}

#ifdef CONFIG_UPTIME
static int hold_up_the_tick(void)
{
	for (uint32_t start = chip_cycles(); chip_cycles() - start < 5 * chip_hz / CONFIG_TICK_HZ;)
		continue;
	return 0;
}

CASE(uptime_follows_the_hardware_even_if_the_tick_is_held_up)
{
	uint64_t us = mos_time_uptime_us(), cycles = mos_time_uptime_cycles();
	uint32_t chip = chip_cycles();
	mos_ticks_t start = mos_time_ticks();

	CHECK(us < 100000);
	IN_HANDLER(hold_up_the_tick);
	CHECK_RANGE(mos_time_ticks() - start, 5, 6);
	CHECK_OK(mos_task_sleep(MOS_MS(800)));
	us = mos_time_uptime_us() - us;
	cycles = mos_time_uptime_cycles() - cycles;
	chip = chip_cycles() - chip;
	CHECK_RANGE(cycles - chip, -NEAR, NEAR);
	CHECK_RANGE(us - chip * 1000000ull / chip_hz, -100, 100);
}
#endif

#ifdef CONFIG_RETUNE
CASE(tick_rate_is_retuned_without_losing_time)
{
	static const int rates[] = {100, 5000, 250, 10000, 1000};
	uint32_t kernel = mos_time_cycles(), chip = chip_cycles();

	CHECK_EQ(mos_time_set_tick_rate(9), -EINVAL);
	CHECK_EQ(mos_time_set_tick_rate(10001), -EINVAL);
	for (unsigned int i = 0; i < COUNT_OF(rates); i++) {
		CHECK_OK(mos_time_set_tick_rate(rates[i]));
		CHECK_RANGE(cycles_in_ticks(rates[i] / 50), chip_hz / 51, chip_hz / 49);
	}
	CHECK_RANGE(mos_time_cycles() - kernel - (chip_cycles() - chip), -NEAR, NEAR);
}
#endif

#ifdef CONFIG_TIMERS
static volatile mos_ticks_t fired_at[8];
static volatile unsigned int firings;

static void record(void *timer_to_stop)
{
	CHECK(!mos_sched_may_wait() && firings < COUNT_OF(fired_at));
	fired_at[firings++] = mos_time_ticks();
	if (timer_to_stop && firings == 2)
		CHECK_OK(mos_timer_stop(timer_to_stop));
}

static MOS_TIMER_DEFINE(timer, record, NULL);
static MOS_TIMER_DEFINE(stops_itself, record, &stops_itself);

CASE(timer_fires_once_and_can_be_restarted_or_stopped)
{
	mos_ticks_t start = mos_time_ticks();

	CHECK_EQ(mos_timer_remaining(&timer), 0);
	CHECK_OK(mos_timer_start(&timer, 5, 0));
	CHECK_OK(mos_task_sleep(3));
	CHECK_EQ(mos_timer_remaining(&timer), 2);
	CHECK_OK(IN_HANDLER(mos_timer_start, &timer, 5, 0));
	CHECK_OK(mos_task_sleep(20));
	CHECK(firings == 1 && fired_at[0] == start + 8 && mos_timer_remaining(&timer) == 0);
	CHECK_OK(mos_timer_start(&timer, 2, 2));
	CHECK(mos_timer_stop(&timer) == 0 && mos_timer_stop(&timer) == 0);
	CHECK_OK(mos_task_sleep(5));
	CHECK_EQ(firings, 1);
}

CASE(timer_periodic_is_stopped_by_its_callback)
{
	mos_ticks_t start = mos_time_ticks();

	CHECK_OK(mos_timer_start(&stops_itself, 1, 4));
	CHECK_OK(mos_task_sleep(20));
	CHECK(firings == 2 && fired_at[0] == start + 1 && fired_at[1] == start + 5);
}

CASE(timer_created_is_stopped_by_deleting_it)
{
	struct mos_timer *made;

	CHECK_OK(mos_timer_create(&made, record, NULL));
	CHECK_OK(mos_timer_start(made, 2, 2));
	CHECK_OK(mos_task_sleep(5));
	CHECK_OK(mos_timer_delete(made));
	CHECK_OK(mos_task_sleep(5));
	CHECK_EQ(firings, 2);
	CHECK_EQ(mos_timer_delete(&timer), -EINVAL);
}
#endif

#if CONFIG_TICK_START == 0xffffff9c
static int wait_and_note(mos_ticks_t ticks, int letter)
{
	static MOS_SEM_DEFINE(never, 0, 1);
	mos_ticks_t start = mos_time_ticks();

	if (letter < 'a')
		CHECK_OK(mos_task_sleep(ticks));
	else
		CHECK_EQ(mos_sem_take(&never, ticks), -ETIMEDOUT);
	CHECK_EQ(mos_time_ticks() - start, ticks);
	return note(letter);
}

/* Sleeps, timeouts and a periodic timer keep their length and order as the tick count wraps. */
CASE(hazard_10_the_tick_count_wraps)
{
	mos_pid_t pids[] = {actor(LOW), actor(LOW), actor(MID), actor(MID)};

	for (unsigned int i = 0; i < COUNT_OF(pids); i++) {
		CHECK_OK(mos_task_sleep(1));
		ASK(pids[i], wait_and_note, i < 2 ? 150 : 50, "LlSs"[i]);
	}

	mos_ticks_t start = mos_time_ticks();

	CHECK_RANGE(start, -100, -60);
#ifdef CONFIG_TIMERS
	CHECK_OK(mos_timer_start(&timer, 30, 30));
#endif
	CHECK_OK(mos_task_sleep(160));
	CHECK_NOTES("SsLl");
#ifdef CONFIG_TIMERS
	for (int i = 0; i < 5; i++)
		CHECK_EQ(fired_at[i] - start, 30 * (i + 1));
#endif
}
#endif

#ifdef CONFIG_PERIODIC
CASE(periodic_counts_misses_and_drops_no_release)
{
	struct mos_periodic_record kept;
	mos_ticks_t first = mos_time_ticks() + 3;
	int tick = chip_hz / CONFIG_TICK_HZ;

	CHECK_EQ(mos_periodic_wait(), -EPERM);
	CHECK_OK(mos_periodic_start(first, 5, 3));
	CHECK_EQ(mos_time_ticks(), first);
	spin(2);
	CHECK(mos_periodic_wait() == 0 && mos_time_ticks() == first + 5);
	spin(3);
	CHECK(mos_periodic_wait() == -ETIME && mos_time_ticks() == first + 10);
	spin(6);
	CHECK(mos_periodic_wait() == -ETIME && mos_time_ticks() == first + 16);
	CHECK(mos_periodic_wait() == 0 && mos_time_ticks() == first + 20);
	CHECK_OK(mos_periodic_stop());
	CHECK_EQ(mos_periodic_wait(), -EPERM);
	CHECK_OK(mos_periodic_read(MOS_SELF, &kept));
	CHECK(kept.completed == 4 && kept.misses == 2);
	CHECK_RANGE(kept.worst_response, 6 * tick - 100, 6 * tick + tick / 4);
	CHECK_EQ(mos_periodic_read(MOS_FIRST_PID + 500, &kept), -ESRCH);
}

#ifdef CONFIG_SCHED_EDF
static MOS_MUTEX_DEFINE(mutex);

static int released(mos_ticks_t first, mos_ticks_t deadline, int letter, bool locks)
{
	CHECK_OK(mos_periodic_start(first, 100, deadline));
	if (locks)
		CHECK(mos_mutex_lock(&mutex, MOS_FOREVER) == 0 && mos_mutex_unlock(&mutex) == 0);
	note(letter);
	return mos_periodic_stop();
}

CASE(edf_runs_by_deadline_before_priority)
{
	mos_pid_t late = actor(HIGH), early = actor(LOW);
	mos_ticks_t wake = mos_time_ticks();

	TELL(late, released, wake + 10, 200, 'l', false);
	TELL(early, released, wake + 10, 20, 'e', false);
	CHECK_OK(mos_task_sleep(15));
	CHECK_NOTES("el");
}

#ifdef STRICT
CASE(edf_lends_a_deadline)
{
	mos_pid_t urgent = actor(LOW), middling = actor(HIGH);
	mos_ticks_t first = mos_time_ticks() + 3;

	CHECK_OK(mos_mutex_lock(&mutex, MOS_FOREVER));
	TELL(urgent, released, first, 10, 'u', true);
	TELL(middling, released, first, 20, 'm', false);
	spin(6);
	note('r');
	CHECK_OK(mos_mutex_unlock(&mutex));
	CHECK_NOTES("rum");
}
#endif
#endif
#endif
