/* Time finer than a tick. */
#ifndef KERNEL_TIME_CLOCK_H
#define KERNEL_TIME_CLOCK_H

#include <mos/types.h>

/* Counts @ticks, and serves nothing that is due. */
void clock_advance(mos_ticks_t ticks);

/* Return: the wrapping cycle count, which is 0 at boot. */
uint32_t clock_cycles(void);

/* Return: cycles since boot. It must be called at least once for each wrap of clock_cycles(). */
uint64_t clock_uptime(void);

/* Return: the present tick rate. */
unsigned int clock_tick_hz(void);

#endif
