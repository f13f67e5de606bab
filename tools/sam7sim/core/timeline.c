#include "core/timeline.h"

typedef unsigned __int128 wide_t;

struct timeline timeline;

/* The rate of the master clock, and the moment since which it has held. */
static struct rate rate = {SLOW_CLOCK_HZ, 1};
static uint64_t epoch_cycle;
static picos_t epoch_time;

static uint64_t divide_up(wide_t dividend, wide_t divisor)
{
	return (dividend + divisor - 1) / divisor;
}

picos_t timeline_now(void)
{
	wide_t elapsed = timeline.cycles - epoch_cycle;

	return epoch_time + elapsed * rate.denominator * SECOND / rate.numerator;
}

static uint64_t cycle_at(picos_t time)
{
	if (time <= epoch_time)
		return epoch_cycle;
	return epoch_cycle + divide_up((wide_t)(time - epoch_time) * rate.numerator,
				       (wide_t)rate.denominator * SECOND);
}

uint64_t timeline_slow_ticks(void)
{
	return (wide_t)timeline_now() * SLOW_CLOCK_HZ / SECOND;
}

double timeline_hz(void)
{
	return (double)rate.numerator / rate.denominator;
}

void timer_cancel(struct timer *timer)
{
	struct timer **link = &timeline.first;

	if (!timer->armed)
		return;
	while (*link != timer)
		link = &(*link)->next;
	*link = timer->next;
	timer->armed = false;
}

static void arm(struct timer *timer, uint64_t cycle, picos_t time)
{
	struct timer **link = &timeline.first;

	timer_cancel(timer);
	timer->cycle = MAX(cycle, timeline.cycles);
	timer->time = time;
	timer->armed = true;
	while (*link && (*link)->cycle <= timer->cycle)
		link = &(*link)->next;
	timer->next = *link;
	*link = timer;
	timeline.attention = MIN(timeline.attention, timer->cycle);
}

void timer_at_cycle(struct timer *timer, uint64_t cycle)
{
	arm(timer, cycle, NEVER);
}

void timer_at_time(struct timer *timer, picos_t time)
{
	arm(timer, cycle_at(time), time);
}

void timer_at_slow_tick(struct timer *timer, uint64_t tick)
{
	timer_at_time(timer, divide_up((wide_t)tick * SECOND, SLOW_CLOCK_HZ));
}

void timeline_set_rate(struct rate new_rate)
{
	struct timer *next = timeline.first;

	epoch_time = timeline_now();
	epoch_cycle = timeline.cycles;
	rate = new_rate;

	timeline.first = NULL;
	while (next) {
		struct timer *timer = next;

		next = timer->next;
		timer->armed = false;
		arm(timer, timer->time == NEVER ? timer->cycle : cycle_at(timer->time),
		    timer->time);
	}
}

/* An instruction may have run past the timer. Stepping back keeps periods free of drift. */
void timeline_fire_first(void)
{
	struct timer *timer = timeline.first;
	uint64_t now = MAX(timeline.cycles, timer->cycle);

	timer_cancel(timer);
	timeline.cycles = timer->cycle;
	timer->fire(timer->context);
	timeline.cycles = now;
}
