/*
 * Timers of the kernel and its drivers. Such a timer has no seal, so no system call accepts it.
 * These calls check nothing and never switch tasks.
 */
#ifndef KERNEL_TIME_TIMER_H
#define KERNEL_TIME_TIMER_H

#include <mos/timer.h>

/* Makes a stopped timer. @callback runs unmasked, in the tick's handler. */
static inline void timer_init(struct mos_timer *timer, void (*callback)(void *), void *argument)
{
	*timer = (struct mos_timer){.callback = callback, .argument = argument};
}

/* As their mos_* namesakes. The first opens windows. */
void timer_start(struct mos_timer *timer, mos_ticks_t delay, mos_ticks_t period);
void timer_stop(struct mos_timer *timer);
mos_ticks_t timer_remaining(const struct mos_timer *timer);

#endif
