#include "chip/rstc.h"

#include "chip/aic.h"
#include "chip/pmc.h"
#include "chip/wdt.h"
#include "core/cpu.h"
#include "core/timeline.h"
#include "debug/ice.h"

enum {
	CR = 0x0,
	SR = 0x4,
	MR = 0x8
};

#define KEY 0xa5
#define CR_PROCESSOR BIT(0)
#define CR_PERIPHERALS BIT(2)
#define CR_PIN BIT(3)
#define SR_PIN_FELL BIT(0)
#define SR_PIN_HIGH BIT(16)
#define MR_PIN_RESETS BIT(0)
#define MR_PIN_INTERRUPTS BIT(4)
#define MR_BITS 0x10f11u
#define PROCESSOR_START_UP_TICKS 3

/* Only a power-up clears this. */
static struct {
	uint32_t mode;
	enum reset_cause cause;
	bool processor_due, peripherals_due;
	bool pin_asserted, pin_fell;
	uint64_t counts[RESET_CAUSES];
} rstc;

static void update(void *context);
static struct timer start_up = {.fire = update};
static struct timer pin_pulse = {.fire = update};

static void update(void *context)
{
	bool pin_resets = rstc.mode & MR_PIN_RESETS;

	cpu.in_reset = rstc.processor_due || rstc.peripherals_due || start_up.armed ||
		       (rstc.pin_asserted && pin_resets);
	timeline_alert();
	aic_set_system(SYS_RSTC, rstc.pin_fell && !pin_resets && (rstc.mode & MR_PIN_INTERRUPTS));
}

void rstc_request(enum reset_cause cause, bool processor, bool peripherals)
{
	if (processor)
		rstc.cause = cause;
	rstc.processor_due |= processor;
	rstc.peripherals_due |= peripherals;
	update(NULL);
}

void rstc_carry_out(void)
{
	if (!rstc.processor_due && !rstc.peripherals_due)
		return;
	if (rstc.peripherals_due)
		bus_reset();
	if (rstc.processor_due) {
		rstc.counts[rstc.cause]++;
		ice_core_reset();
		cpu_reset();
		pmc_wake_core();
		wdt_reset();
		if (rstc.cause != RESET_POWER_UP)
			timer_at_slow_tick(&start_up,
					   timeline_slow_ticks() + PROCESSOR_START_UP_TICKS);
	}
	rstc.processor_due = rstc.peripherals_due = false;
	update(NULL);
}

void rstc_set_pin(bool asserted)
{
	bool fell = asserted && !rstc.pin_asserted;

	rstc.pin_asserted = asserted;
	rstc.pin_fell |= fell;
	if (fell && (rstc.mode & MR_PIN_RESETS))
		rstc_request(RESET_PIN, true, true);
	update(NULL);
}

uint64_t rstc_count(enum reset_cause cause)
{
	return rstc.counts[cause];
}

static bool rstc_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	bool pin_high = !rstc.pin_asserted && !pin_pulse.armed;

	if (offset == MR)
		return answer(value, rstc.mode);
	if (offset != SR)
		return false;
	*value = rstc.pin_fell * SR_PIN_FELL | rstc.cause << 8 | pin_high * SR_PIN_HIGH;
	rstc.pin_fell = false;
	update(NULL);
	return true;
}

static void command(uint32_t value)
{
	if (value & CR_PIN)
		timer_at_slow_tick(&pin_pulse,
				   timeline_slow_ticks() + (2u << field(rstc.mode, 8, 11)));
	rstc_request(RESET_SOFTWARE, value & CR_PROCESSOR, value & CR_PERIPHERALS);
}

static void set_mode(uint32_t value)
{
	rstc.mode = value & MR_BITS;
	if (rstc.pin_asserted && (value & MR_PIN_RESETS))
		rstc_request(RESET_PIN, true, true);
	update(NULL);
}

static bool rstc_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == CR && value >> 24 == KEY)
		command(value);
	if (offset == MR && value >> 24 == KEY)
		set_mode(value);
	return offset == CR || offset == MR;
}

const struct block rstc_block = {"RSTC", 0xfffffd00, 0x10, 0, 0, rstc_read, rstc_write, NULL};
