/*
 * The tick. SysTick cannot tell how often it has wrapped, so the chip's cycle counter keeps the
 * time and SysTick is only an alarm, set anew for each tick. No tick is lost or drifts.
 */
#include "arch/armv7m/port.h"
#include <chip/counter.h>

#define CYCLES_PER_TICK(hz) ((MASTER_CLOCK_HZ + (hz) / 2) / (hz))

/* Longer than it takes to set an alarm. */
#define SHORTEST_ALARM 64

static struct {
	uint32_t counted_at; /* the cycle count at tick kernel.ticks */
	uint32_t period;
	uint32_t wanted_period; /* from the next tick on */
} tick MOS_KERNEL_BSS;

uint32_t arch_cycles_at(mos_ticks_t ticks)
{
	return tick.counted_at + (ticks - kernel.ticks) * tick.period;
}

uint32_t arch_cycles_since_tick(void)
{
	return chip_counter() - tick.counted_at;
}

/* Once it has rung it keeps ringing, so however long the alarm was, its end is never far off. */
static void set_alarm(int32_t cycles)
{
	SYSTICK->reload = cycles < SHORTEST_ALARM ? SHORTEST_ALARM : (uint32_t)cycles;
	SYSTICK->value = 0;
	while (!SYSTICK->value) /* it takes the new value at the next cycle */
		continue;
	SYSTICK->reload = SHORTEST_ALARM;
	SCB->state = SCB_UNPEND_TICK;
}

void armv7m_tick(void)
{
	uint32_t now = chip_counter();
	uint32_t elapsed = (now - tick.counted_at) / tick.period;

	tick.counted_at += elapsed * tick.period;
	if (IS_ENABLED(CONFIG_RETUNE) && elapsed)
		tick.period = tick.wanted_period;
	set_alarm((int32_t)(tick.counted_at + tick.period - now));
	if (likely(elapsed))
		kernel_tick(elapsed);
}

mos_ticks_t arch_sleep(mos_ticks_t ticks)
{
	if (!IS_ENABLED(CONFIG_POWER_TICKLESS) || ticks == 1 || tick.wanted_period != tick.period) {
		arch_idle();
		return 0;
	}

	uint32_t longest = SYSTICK_MAX_RELOAD / tick.period;
	uint32_t span = ticks < longest ? ticks : longest;

	set_alarm((int32_t)(span * tick.period - arch_cycles_since_tick()));
	arch_idle();

	uint32_t since = arch_cycles_since_tick();
	uint32_t left_out = since / tick.period;

	if (left_out >= span)
		left_out = span - 1; /* the handler counts the last */
	else
		set_alarm((int32_t)((left_out + 1) * tick.period - since));
	tick.counted_at += left_out * tick.period;
	return left_out;
}

void arch_tick_set_rate(unsigned int hz)
{
	tick.wanted_period = CYCLES_PER_TICK(hz);
}

void arch_tick_start(void)
{
	tick.period = tick.wanted_period = CYCLES_PER_TICK(CONFIG_TICK_HZ);
	SYSTICK->reload = SYSTICK_MAX_RELOAD;
	SYSTICK->control = SYSTICK_RUN;
	set_alarm((int32_t)(tick.period - arch_cycles_since_tick()));
}
