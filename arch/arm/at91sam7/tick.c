/* The tick and the cycle count, both from the PIT. */
#include "arch/arm/at91sam7/tick.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define PIT_HZ (MASTER_CLOCK_HZ / PIT_CYCLES_PER_COUNT)
#define COUNTS_PER_TICK(hz) ((PIT_HZ + (hz) / 2) / (hz))

/* More than it takes from reading the counter to writing its limit. */
#define RETUNE_MARGIN_COUNTS 8

void (*system_irq_driver)(void) MOS_KERNEL_BSS;
void (*system_irq_sharer)(void) MOS_KERNEL_BSS;

static struct {
	uint32_t cycles_per_tick;
	uint32_t cycles_at_tick_zero;
	uint32_t wanted_counts;
} retuned MOS_KERNEL_BSS;

/*
 * Tickless idle stretches the PIT's running period over several ticks. The counter is never
 * stopped or reset, so no time is lost. While the core is awake, the period ends at the next tick,
 * and this is how many ticks inside it have been counted already.
 */
static uint32_t ticks_inside MOS_KERNEL_BSS;

static uint32_t stretch(void)
{
	return IS_ENABLED(CONFIG_POWER_TICKLESS) ? ticks_inside : 0;
}

/* Return: the ticks that the ended periods in @value add. It wraps below 0 if there are none. */
static uint32_t ticks_of_periods(uint32_t value)
{
	return PIT_PERIODS(value) * (stretch() + 1) - stretch();
}

static uint32_t cycles_per_tick(void)
{
	return IS_ENABLED(CONFIG_RETUNE) ? retuned.cycles_per_tick
					 : COUNTS_PER_TICK(CONFIG_TICK_HZ) * PIT_CYCLES_PER_COUNT;
}

uint32_t arch_cycles_at(mos_ticks_t ticks)
{
	if (IS_ENABLED(CONFIG_RETUNE))
		return retuned.cycles_at_tick_zero + ticks * cycles_per_tick();
	return (ticks - CONFIG_TICK_START) * cycles_per_tick();
}

uint32_t arch_cycles_since_tick(void)
{
	uint32_t value = PIT->peek;

	if (IS_ENABLED(CONFIG_OPTIMIZE_SPEED)) {
		if (likely(!PIT_PERIODS(value)))
			return value * PIT_CYCLES_PER_COUNT - stretch() * cycles_per_tick();
		stay_a_branch();
	}
	return ticks_of_periods(value) * cycles_per_tick() +
	       PIT_COUNT(value) * PIT_CYCLES_PER_COUNT;
}

static void set_period(uint32_t counts)
{
	PIT->mode = PIT_ENABLE | PIT_IRQ_ENABLE | (counts - 1);
}

static uint32_t counts_per_tick(void)
{
	return cycles_per_tick() / PIT_CYCLES_PER_COUNT;
}

/*
 * Ends the running period, which has reached @count, at the next tick. The counter is compared for
 * equality, so a limit that it has passed before the write must give way to the one after.
 */
static void end_period_at_next_tick(uint32_t count)
{
	uint32_t limit;

	do {
		ticks_inside = count < counts_per_tick() ? 0 : count / counts_per_tick();
		limit = (ticks_inside + 1) * counts_per_tick();
		set_period(limit);
		count = PIT_COUNT(PIT->peek);
	} while (count >= limit);
}

/* Return: the ticks that have passed. A new period is as long as the last until it is cut here. */
static SLOW_PATH unsigned int take_stretched(void)
{
	uint32_t value = PIT->take;
	uint32_t ticks = ticks_of_periods(value);

	end_period_at_next_tick(PIT_COUNT(value));
	return ticks + ticks_inside;
}

static void stop_core(void)
{
	PMC->system_disable = PMC_CORE_CLOCK;
	while (!(PMC->system_enabled & PMC_CORE_CLOCK)) /* it runs on for an instruction or two */
		continue;
}

mos_ticks_t arch_sleep(mos_ticks_t ticks)
{
	uint32_t counted = stretch();

	if (!IS_ENABLED(CONFIG_POWER_TICKLESS) || ticks == 1 ||
	    (IS_ENABLED(CONFIG_RETUNE) && retuned.wanted_counts)) {
		stop_core();
		return 0;
	}

	uint32_t longest = PIT_LONGEST_PERIOD / counts_per_tick();
	uint32_t span = ticks < longest - counted ? counted + ticks : longest;

	set_period(span * counts_per_tick());
	if (PIT_PERIODS(PIT->peek)) { /* too late: the period has ended at its old length */
		set_period((counted + 1) * counts_per_tick());
		return 0;
	}
	stop_core();

	uint32_t value = PIT->peek;

	if (PIT_PERIODS(value))
		ticks_inside = span - 1; /* the handler counts the last */
	else
		end_period_at_next_tick(PIT_COUNT(value));
	return ticks_inside - counted;
}

/* Makes the cycle count @cycles at tick @ticks, and @counts the length of each tick after it. */
static void rebase(mos_ticks_t ticks, uint32_t cycles, uint32_t counts)
{
	retuned.cycles_per_tick = counts * PIT_CYCLES_PER_COUNT;
	retuned.cycles_at_tick_zero = cycles - ticks * retuned.cycles_per_tick;
}

/* The PIT counts its periods, so a tick is never lost or invented, whichever block interrupted. */
static void serve(unsigned int periods)
{
	if (likely(periods))
		kernel_tick(periods);
	arch_irq_unmask();
	if (IS_ENABLED(CONFIG_IO) && system_irq_driver)
		system_irq_driver();
	if (IS_ENABLED(CONFIG_IRQ_HANDLERS) && unlikely(system_irq_sharer))
		system_irq_sharer();
}

static HOT_PATH void system_interrupt(void)
{
	arch_irq_mask();
	serve(unlikely(stretch()) ? take_stretched() : PIT_PERIODS(PIT->take));
}

/*
 * Stands in for system_interrupt() until a new period has been set. The counter is compared for
 * equality, so its limit may change only while it is short of both the old one and the new.
 */
static void retuning_interrupt(void)
{
	arch_irq_mask();
	if (stretch()) {
		serve(take_stretched());
		return;
	}

	uint32_t counts = retuned.wanted_counts;
	uint32_t old_counts = retuned.cycles_per_tick / PIT_CYCLES_PER_COUNT;
	uint32_t value = PIT->take;
	uint32_t soon = PIT_COUNT(value) + RETUNE_MARGIN_COUNTS;

	if (soon < counts && soon < old_counts) {
		mos_ticks_t ticks = kernel.ticks + PIT_PERIODS(value);

		set_period(counts);
		rebase(ticks, arch_cycles_at(ticks), counts);
		if (IS_ENABLED(CONFIG_POWER_TICKLESS))
			retuned.wanted_counts = 0; /* sleeps may stretch the period again */
		AIC->vector[MOS_IRQ_SYSTEM] = (uintptr_t)system_interrupt;
	}
	serve(PIT_PERIODS(value));
}

void arch_tick_set_rate(unsigned int hz)
{
	retuned.wanted_counts = COUNTS_PER_TICK(hz);
	AIC->vector[MOS_IRQ_SYSTEM] = (uintptr_t)retuning_interrupt;
}

void arch_tick_start(void)
{
	if (IS_ENABLED(CONFIG_RETUNE))
		rebase(CONFIG_TICK_START, 0, COUNTS_PER_TICK(CONFIG_TICK_HZ));
	set_period(COUNTS_PER_TICK(CONFIG_TICK_HZ));
	AIC->mode[MOS_IRQ_SYSTEM] = 0; /* level triggered, lowest priority */
	AIC->vector[MOS_IRQ_SYSTEM] = (uintptr_t)system_interrupt;
	AIC->enable = 1u << MOS_IRQ_SYSTEM;
}
