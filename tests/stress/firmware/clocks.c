/* Nothing timed comes early, drifts or is dropped, and the clocks agree with one another. */
#include "stress.h"

#define CYCLES_PER_TICK 48048ull

static bool has_come(mos_ticks_t time)
{
	return !mos_ticks_before(mos_time_ticks(), time);
}

/* ---- Periodic tasks: one for the whole run, which the watchdog watches, and one a phase ---- */

#define BEAT MOS_MS(400) /* longer than the longest sleep without ticks */

TALLY(beats);
TALLY(releases);

static void finish_release(mos_ticks_t next)
{
	struct mos_periodic_record before, after;

	EXPECT_OK(mos_periodic_read(MOS_SELF, &before));

	int result = mos_periodic_wait();

	EXPECT_OK(mos_periodic_read(MOS_SELF, &after));
	EXPECT((result == 0 || result == -ETIME) && has_come(next));
	EXPECT(after.completed == before.completed + 1 &&
	       after.misses == before.misses + (result == -ETIME));
}

static void keep_the_beat(void *unused)
{
	mos_ticks_t release = CONFIG_TICK_START;

	(void)unused;
	EXPECT_OK(mos_watchdog_register(2 * BEAT));
	EXPECT_OK(mos_periodic_start(release, BEAT, 2));
	for (;; beats++) {
		mos_task_sleep(beats % 2 ? 0 : 3); /* a miss */
		finish_release(release += BEAT);
		EXPECT(!has_come(release + BEAT / 4));
		EXPECT_OK(mos_watchdog_check_in());
		EXPECT_OK(mos_led_toggle(0));
	}
}

MOS_TASK_DEFINE(metronome, keep_the_beat, MOS_MAX_PRIORITY, 256);

ROLE(periodic, 7)
{
	mos_ticks_t period = 5 + 2 * phase->rest, release = mos_time_ticks() + period;

	EXPECT_OK(mos_periodic_start(release, period, period));
	for (; carry_on(); releases++)
		finish_release(release += period);
}

/* ---- A repeating timer submits work, which is sometimes withdrawn ---- */

static mos_ticks_t pulse_period, pulse_due;

TALLY(pulses);
TALLY(work_submitted);
TALLY(work_done);
TALLY(work_cancelled);

static void do_chore(void *unused)
{
	(void)unused;
	work_done++;
}

static void on_pulse(void *unused);
static MOS_WORK_DEFINE(chore, do_chore, NULL);
static MOS_TIMER_DEFINE(pulse, on_pulse, NULL);

static void on_pulse(void *unused)
{
	mos_ticks_t remaining = (mos_ticks_t)mos_timer_remaining(&pulse);

	(void)unused;
	if (pulse_due)
		pulse_due += pulse_period;
	if (remaining) { /* else the next is overdue already */
		EXPECT(!pulse_due || pulse_due == mos_time_ticks() + remaining);
		pulse_due = mos_time_ticks() + remaining;
	}
	pulses++;
	work_submitted += mos_work_submit(&chore) == 0;
	if (!below(4))
		work_cancelled += mos_work_cancel(&chore) == 0;
}

static void check_clocks_agree(void)
{
	static uint64_t head_start, last_us;
	uint64_t earliest = (mos_time_ticks() - CONFIG_TICK_START) * CYCLES_PER_TICK;
	uint64_t uptime = mos_time_uptime_cycles();
	uint32_t cycles = mos_time_cycles();
	uint64_t us = mos_time_uptime_us();
	uint64_t latest = (mos_time_ticks() - CONFIG_TICK_START + 1) * CYCLES_PER_TICK;

	if (!last_us) /* the plan has added whole rounds of the cycle count */
		head_start = uptime >> 32 << 32;
	EXPECT(earliest <= uptime - head_start && uptime - head_start <= latest);
	EXPECT(cycles - (uint32_t)earliest <= latest - earliest);
	EXPECT(us > last_us);
	last_us = us;
}

ROLE(timekeeper, 6)
{
	pulse_period = 3 + phase->rest;
	pulse_due = 0;
	EXPECT_OK(mos_timer_start(&pulse, 1, pulse_period));
	while (carry_on()) {
		mos_ticks_t ticks = short_wait(), due = mos_time_ticks() + ticks;

		EXPECT(mos_task_sleep(ticks) == 0 && has_come(due));
		check_clocks_agree();
	}
	EXPECT_OK(mos_timer_stop(&pulse));
}

AUDIT(all_work_is_done)
{
	EXPECT(work_submitted == work_done + work_cancelled);
}
