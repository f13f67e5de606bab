/* Software timers (CONFIG_TIMERS). Callbacks run in the tick's interrupt handler. */
#ifndef MOS_TIMER_H
#define MOS_TIMER_H

#include <mos/private/object.h>

/* Opaque. */
struct mos_timer {
	MOS_SEAL
	struct mos_timeout timeout;
	mos_ticks_t period;
	void (*callback)(void *argument);
	void *argument;
};

/* Defines a stopped timer with the handle &name. */
#define MOS_TIMER_DEFINE(name, function, function_argument)                                        \
	struct mos_timer name MOS_KERNEL_DATA = {.callback = (function),                           \
						 .argument = (function_argument),                  \
						 MOS_SEAL_INIT(name, MOS_KIND_TIMER)}

/**
 * mos_timer_start() - call back in @delay ticks, and then every @period ticks unless that is 0
 *
 * A timer that is running starts afresh. @delay is at least 1. Periods do not drift.
 *
 * Context: any.
 */
int mos_timer_start(struct mos_timer *timer, mos_ticks_t delay, mos_ticks_t period);

/* Stops the timer if it is running. Context: any. */
int mos_timer_stop(struct mos_timer *timer);

/* Return: the ticks until the next callback, or 0 if it is stopped. Context: any. */
int mos_timer_remaining(const struct mos_timer *timer);

/* Makes a stopped timer (CONFIG_OBJECT_CREATE). Context: a task. Return: 0 or -ENOMEM. */
int mos_timer_create(struct mos_timer **timer, void (*callback)(void *), void *argument);

/* Stops and frees a created timer. Context: a task. */
int mos_timer_delete(struct mos_timer *timer);

#endif
