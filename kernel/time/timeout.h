/* The one list of things that are due at a tick, earliest first. */
#ifndef KERNEL_TIME_TIMEOUT_H
#define KERNEL_TIME_TIMEOUT_H

#include <mos/private/object.h>

/* Return: the place for timeout_arm(), good until the next window. Opens windows. */
struct mos_link *timeout_find_place(mos_ticks_t due);

void timeout_arm(struct mos_timeout *timeout, mos_ticks_t due, struct mos_link *place);

/* Does nothing unless it is armed. */
void timeout_cancel(struct mos_timeout *timeout);

static inline bool timeout_armed(const struct mos_timeout *timeout)
{
	return timeout->link.next;
}

/* Serves all that are due. Opens windows. */
void timeout_tick(void);

/* Return: the ticks until the first is due; at least 1, and MOS_TICKS_MAX if there is none. */
mos_ticks_t timeout_next(void);

/* timer.c: the timer that @timeout is part of is due. */
void timer_fire(struct mos_timeout *timeout);

#endif
