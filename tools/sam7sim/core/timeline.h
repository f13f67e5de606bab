/* Simulated time. It is counted in cycles of the master clock and never read from the host. */
#ifndef CORE_TIMELINE_H
#define CORE_TIMELINE_H

#include "core/util.h"

typedef uint64_t picos_t;

#define SECOND 1000000000000ull
#define MILLISECOND (SECOND / 1000)
#define MICROSECOND (MILLISECOND / 1000)
#define NANOSECOND (MICROSECOND / 1000)
#define NEVER UINT64_MAX
#define SLOW_CLOCK_HZ 32768u

/* A frequency in hertz, kept as a fraction so that long runs do not drift. */
struct rate {
	uint64_t numerator;
	uint32_t denominator;
};

/* Set @fire, and @context if it needs one. While it fires, the time is the timer's own. */
struct timer {
	void (*fire)(void *context);
	void *context;
	uint64_t cycle;
	picos_t time; /* NEVER if the timer follows the master clock */
	bool armed;
	struct timer *next;
};

extern struct timeline {
	uint64_t cycles;
	uint64_t attention; /* from this cycle on, the core must leave its fast path */
	struct timer *first;
} timeline;

void timer_at_cycle(struct timer *timer, uint64_t cycle);
void timer_at_time(struct timer *timer, picos_t time);
void timer_at_slow_tick(struct timer *timer, uint64_t tick);
void timer_cancel(struct timer *timer);

void timeline_set_rate(struct rate rate);
double timeline_hz(void);
picos_t timeline_now(void);
uint64_t timeline_slow_ticks(void);
void timeline_fire_first(void);

static inline uint64_t timeline_next_due(void)
{
	return timeline.first ? timeline.first->cycle : NEVER;
}

static inline void timeline_fire_due(void)
{
	while (timeline_next_due() <= timeline.cycles)
		timeline_fire_first();
}

/* Makes the core look at the state of the chip before its next instruction. */
static inline void timeline_alert(void)
{
	timeline.attention = 0;
}

#endif
