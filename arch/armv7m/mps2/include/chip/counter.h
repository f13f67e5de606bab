/* The count of cycles that the tick is measured by: the first half of the dual timer. */
#ifndef CHIP_COUNTER_H
#define CHIP_COUNTER_H

#include <chip/registers.h>

static inline void chip_counter_start(void)
{
	DUAL_TIMER->load = UINT32_MAX;
	DUAL_TIMER->control = DUAL_TIMER_ENABLE | DUAL_TIMER_32_BITS;
}

/* Return: the cycles since chip_counter_start(), which wrap. */
static inline uint32_t chip_counter(void)
{
	return ~DUAL_TIMER->value;
}

#endif
