/* The tick and the cycle count, both from the PIT. */
#include "arch/arm/at91sam7/tick.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define PIT_HZ (MASTER_CLOCK_HZ / PIT_CYCLES_PER_COUNT)
#define COUNTS_PER_TICK(hz) ((PIT_HZ + (hz) / 2) / (hz))

/* More than it takes from reading the counter to writing its limit. */
#define RETUNE_MARGIN_COUNTS 8

void (*system_irq_sharer)(void) MOS_KERNEL_BSS;

static struct {
	uint32_t cycles_per_tick;
	uint32_t cycles_at_tick_zero;
	uint32_t wanted_counts;
} retuned MOS_KERNEL_BSS;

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
			return value * PIT_CYCLES_PER_COUNT;
		stay_a_branch();
	}
	return PIT_PERIODS(value) * cycles_per_tick() + PIT_COUNT(value) * PIT_CYCLES_PER_COUNT;
}

static void set_period(uint32_t counts)
{
	PIT->mode = PIT_ENABLE | PIT_IRQ_ENABLE | (counts - 1);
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
	if (IS_ENABLED(CONFIG_IRQ_HANDLERS) && unlikely(system_irq_sharer))
		system_irq_sharer();
}

static HOT_PATH void system_interrupt(void)
{
	arch_irq_mask();
	serve(PIT_PERIODS(PIT->take));
}

/*
 * Stands in for system_interrupt() until a new period has been set. The counter is compared for
 * equality, so its limit may change only while it is short of both the old one and the new.
 */
static void retuning_interrupt(void)
{
	arch_irq_mask();

	uint32_t counts = retuned.wanted_counts;
	uint32_t old_counts = retuned.cycles_per_tick / PIT_CYCLES_PER_COUNT;
	uint32_t value = PIT->take;
	uint32_t soon = PIT_COUNT(value) + RETUNE_MARGIN_COUNTS;

	if (soon < counts && soon < old_counts) {
		mos_ticks_t ticks = kernel.ticks + PIT_PERIODS(value);

		set_period(counts);
		rebase(ticks, arch_cycles_at(ticks), counts);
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
