/* Time and sleeping. */
#ifndef MOS_TIME_H
#define MOS_TIME_H

#include <mos/types.h>

/* Return: whether @a is earlier than @b. They may lie on either side of a wrap. */
static inline bool mos_ticks_before(mos_ticks_t a, mos_ticks_t b)
{
	return (int32_t)(a - b) < 0;
}

/* Return: the tick count. Context: any. */
mos_ticks_t mos_time_ticks(void);

/* Return: a wrapping count of clock cycles, in steps of 16 on the SAM7. Context: any. */
uint32_t mos_time_cycles(void);

/* Return: clock cycles since boot (CONFIG_UPTIME). Context: any. */
uint64_t mos_time_uptime_cycles(void);

/* Return: microseconds since boot, as exact as the crystal (CONFIG_UPTIME). Context: any. */
uint64_t mos_time_uptime_us(void);

/**
 * mos_time_set_tick_rate() - change the tick rate, from the next tick on (CONFIG_RETUNE)
 *
 * Timeouts keep their length in ticks, and MOS_MS() goes on using the configured rate. Timers then
 * fire more often too: if their callbacks take a whole tick, no task runs.
 *
 * Context: any.
 * Return: 0, or -EINVAL unless @hz is 10 to 10000.
 */
int mos_time_set_tick_rate(unsigned int hz);

/**
 * mos_task_sleep() - wait until the tick count has risen by @ticks
 *
 * The first of those ticks may be just ahead, as with every timeout.
 *
 * Context: a task that may wait.
 */
int mos_task_sleep(mos_ticks_t ticks);

/**
 * mos_task_sleep_until() - add @period to *@wake_time and sleep until then, without drift
 *
 * Context: a task that may wait.
 * Return: 0, or -ETIME at once if that time has passed. *@wake_time has advanced all the same,
 * so further calls catch up.
 */
int mos_task_sleep_until(mos_ticks_t *wake_time, mos_ticks_t period);

#endif
