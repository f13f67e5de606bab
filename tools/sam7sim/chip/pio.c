#include "chip/pio.h"

#include "chip/aic.h"
#include "chip/pmc.h"
#include "core/stop.h"

/* Most registers come in threes, 16 bytes apart: set bits, clear bits, read them. */
enum group {
	OWNED = 0x0,
	OUTPUT = 0x1,
	FILTERED = 0x2,
	DATA = 0x3,
	INTERRUPTS = 0x4,
	OPEN_DRAIN = 0x5,
	NO_PULL_UP = 0x6,
	FUNCTION_B = 0x7,
	WRITABLE = 0xa,
	GROUPS,
};

enum {
	SET = 0x0,
	CLEAR = 0x4,
	STATUS = 0x8
};
enum {
	ODSR = 0x38,
	PDSR = 0x3c,
	IER = 0x40,
	ISR = 0x4c
};
enum {
	PIN_FIQ = 19,
	PIN_IRQ0 = 20,
	PIN_IRQ1 = 30
};

/* The LEDs and the buttons hold their pins high when nothing else drives them. */
#define BOARD_PULL_UPS (BIT(17) | BIT(18) | BIT(19) | BIT(20))

static struct pio {
	uint32_t groups[GROUPS];
	uint32_t changed;
} pio;

static uint32_t driven_outside, outside_levels;
static uint32_t levels = UINT32_MAX, sampled = UINT32_MAX;
static uint64_t edges[PIN_COUNT];

/* A pin that nothing drives or pulls keeps its level. One given to a peripheral rests high. */
static uint32_t resolve_levels(void)
{
	const uint32_t *is = pio.groups;
	uint32_t driven = is[OWNED] & is[OUTPUT] & ~(is[OPEN_DRAIN] & is[DATA]);
	uint32_t resting = levels | ~is[NO_PULL_UP] | ~is[OWNED] | BOARD_PULL_UPS;
	uint32_t outside = (outside_levels & driven_outside) | (resting & ~driven_outside);

	return (is[DATA] & driven) | (outside & ~driven);
}

static pio_observer *observer;

void pio_observe(pio_observer *new_observer)
{
	observer = new_observer;
	observer(levels, UINT32_MAX);
}

static void update(void)
{
	uint32_t flipped = levels ^ resolve_levels();

	if (flipped) {
		levels ^= flipped;
		for (uint32_t rest = flipped; rest; rest &= rest - 1)
			edges[__builtin_ctz(rest)]++;
		if (observer)
			observer(levels, flipped);
		/* Inputs of peripherals see their pin whoever owns it. */
		aic_set_input(ID_FIQ, levels & BIT(PIN_FIQ));
		aic_set_input(ID_IRQ0, levels & BIT(PIN_IRQ0));
		aic_set_input(ID_IRQ1, levels & BIT(PIN_IRQ1));
	}
	if (pmc_clock_is_on(ID_PIO)) {
		pio.changed |= sampled ^ levels;
		sampled = levels;
	}
	aic_set_input(ID_PIO, pio.changed & pio.groups[INTERRUPTS]);
}

void pio_drive(unsigned pin, enum pin_drive drive)
{
	driven_outside = with_bits(driven_outside, BIT(pin), drive != DRIVE_NONE);
	outside_levels = with_bits(outside_levels, BIT(pin), drive == DRIVE_HIGH);
	update();
}

bool pio_is_function_a(unsigned pin)
{
	return !((pio.groups[OWNED] | pio.groups[FUNCTION_B]) & BIT(pin));
}

void pio_clock_changed(void)
{
	update();
}

uint64_t pio_edges(unsigned pin)
{
	return edges[pin];
}

static bool exists(unsigned group)
{
	return group <= FUNCTION_B || group == WRITABLE;
}

static void need_clock(void)
{
	if (!pmc_clock_is_on(ID_PIO))
		violation("PIO input is used without its clock (bit %u of PMC_PCER)", ID_PIO);
}

static bool pio_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	if (offset == PDSR) {
		need_clock();
		return answer(value, sampled);
	}
	if (offset == ISR) {
		*value = pio.changed;
		pio.changed = 0;
		update();
		return true;
	}
	return exists(offset / 16) && offset % 16 == STATUS &&
	       answer(value, pio.groups[offset / 16]);
}

static bool pio_write(unsigned unit, uint32_t offset, uint32_t value)
{
	unsigned group = offset / 16;
	uint32_t *is = pio.groups;

	if (offset == IER && value)
		need_clock();
	if (offset == ODSR)
		is[DATA] = (is[DATA] & ~is[WRITABLE]) | (value & is[WRITABLE]);
	else if (exists(group) && offset % 16 < STATUS)
		is[group] = with_bits(is[group], value,
				      offset % 16 == (group == FUNCTION_B ? CLEAR : SET));
	else
		return false;
	update();
	return true;
}

static void pio_reset(unsigned unit)
{
	pio = (struct pio){.groups[OWNED] = UINT32_MAX};
	update();
	sampled = levels;
}

const struct block pio_block = {"PIO", 0xfffff400, 0x200, 0, 0, pio_read, pio_write, pio_reset};
