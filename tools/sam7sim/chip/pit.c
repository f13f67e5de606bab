#include "chip/pit.h"

#include "chip/aic.h"
#include "core/timeline.h"

enum {
	MR = 0x0,
	SR = 0x4,
	PIVR = 0x8,
	PIIR = 0xc
};

#define COUNT_MASK 0xfffffu
#define MR_ENABLE BIT(24)
#define MR_INTERRUPT BIT(25)
#define CYCLES_PER_COUNT 16

static struct pit {
	uint32_t mode;
	uint32_t periods;
	bool elapsed, running;
	uint64_t origin; /* the cycle at which the count was 0 */
} pit;

static uint64_t frozen_at = NEVER;

static void end_period(void *context);
static struct timer period_end = {.fire = end_period};

static uint64_t now(void)
{
	return MIN(timeline.cycles, frozen_at);
}

static uint64_t counts(void)
{
	return pit.running ? (now() - pit.origin) / CYCLES_PER_COUNT : 0;
}

static void update_interrupt(void)
{
	aic_set_system(SYS_PIT, pit.elapsed && (pit.mode & MR_INTERRUPT));
}

/* The comparison is for equality: a limit that has been passed is met only after a wrap. */
static void schedule(void)
{
	uint64_t left = ((pit.mode - counts()) & COUNT_MASK) + 1;

	if (pit.running && frozen_at == NEVER)
		timer_at_cycle(&period_end, pit.origin + (counts() + left) * CYCLES_PER_COUNT);
	else
		timer_cancel(&period_end);
}

static void restart(void)
{
	pit.running = pit.mode & MR_ENABLE;
	pit.origin = now();
}

static void end_period(void *context)
{
	pit.periods++;
	pit.elapsed = true;
	restart();
	schedule();
	update_interrupt();
}

void pit_freeze(bool frozen)
{
	pit.origin += timeline.cycles - now();
	frozen_at = frozen ? timeline.cycles : NEVER;
	schedule();
}

static bool pit_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	if (offset == MR)
		return answer(value, pit.mode);
	if (offset == SR)
		return answer(value, pit.elapsed);
	*value = pit.periods << 20 | (counts() & COUNT_MASK);
	if (offset == PIVR) {
		pit.periods = 0;
		pit.elapsed = false;
		update_interrupt();
	}
	return true;
}

static bool pit_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset != MR)
		return false;
	pit.mode = value & (COUNT_MASK | MR_ENABLE | MR_INTERRUPT);
	if (!pit.running)
		restart();
	schedule();
	update_interrupt();
	return true;
}

static void pit_reset(unsigned unit)
{
	pit = (struct pit){0};
	pit_write(unit, MR, COUNT_MASK);
}

const struct block pit_block = {"PIT", 0xfffffd30, 0x10, 0, 0, pit_read, pit_write, pit_reset};
