#include "chip/pmc.h"

#include "chip/aic.h"
#include "chip/efc.h"
#include "chip/pio.h"
#include "chip/tc.h"
#include "chip/uart.h"
#include "chip/wdt.h"
#include "core/cpu.h"
#include "core/stop.h"
#include "core/timeline.h"

enum {
	SCER = 0x00,
	SCDR = 0x04,
	SCSR = 0x08,
	PCER = 0x10,
	PCDR = 0x14,
	PCSR = 0x18,
	MOR = 0x20,
	MCFR = 0x24,
	PLLR = 0x2c,
	MCKR = 0x30,
	IER = 0x60,
	IDR = 0x64,
	SR = 0x68,
	IMR = 0x6c,
};

enum source {
	SOURCE_SLOW,
	SOURCE_CRYSTAL,
	SOURCE_RESERVED,
	SOURCE_PLL
};

#define SYSTEM_CORE BIT(0)
#define SYSTEM_CLOCKS 0x781u
#define PERIPHERAL_CLOCKS 0x7ff4u
#define MOR_ENABLE BIT(0)
#define MCFR_READY BIT(16)
#define MCKR_SOURCE 0x03u
#define MCKR_PRESCALER 0x1cu
#define SR_OSCILLATOR BIT(0)
#define SR_LOCK BIT(2)
#define SR_MASTER BIT(3)
#define CRYSTAL_HZ 18432000u
#define MAX_MASTER_HZ 55e6

static struct pmc {
	uint32_t system, peripherals, mor, pllr, mckr, status, interrupts;
} pmc;

static uint64_t clocked_cycles[32], clocked_until;

static void oscillator_ready(void *context);
static void pll_locked(void *context);
static struct timer oscillator_start = {.fire = oscillator_ready};
static struct timer pll_start = {.fire = pll_locked};

bool pmc_clock_is_on(unsigned id)
{
	return pmc.peripherals & BIT(id);
}

uint64_t pmc_clocked_cycles(unsigned id)
{
	return clocked_cycles[id] + pmc_clock_is_on(id) * (timeline.cycles - clocked_until);
}

static void set_peripheral_clocks(uint32_t clocks)
{
	for (unsigned id = 0; id < ARRAY_SIZE(clocked_cycles); id++)
		clocked_cycles[id] = pmc_clocked_cycles(id);
	clocked_until = timeline.cycles;
	pmc.peripherals = clocks & PERIPHERAL_CLOCKS;
	pio_clock_changed();
	tc_clock_changed();
}

static void update_core(void)
{
	bool idle = !(pmc.system & SYSTEM_CORE);

	cpu.asleep = idle || !(pmc.status & SR_MASTER);
	wdt_pause(WDT_IN_IDLE, idle);
	timeline_alert();
}

void pmc_wake_core(void)
{
	pmc.system |= SYSTEM_CORE;
	update_core();
}

/* The numerator is 0 if the source does not run. */
static struct rate source_rate(void)
{
	uint64_t crystal = pmc.status & SR_OSCILLATOR ? CRYSTAL_HZ : 0;

	switch (pmc.mckr & MCKR_SOURCE) {
	case SOURCE_SLOW:
		return (struct rate){SLOW_CLOCK_HZ, 1};
	case SOURCE_CRYSTAL:
		return (struct rate){crystal, 1};
	case SOURCE_PLL:
		if (pmc.status & SR_LOCK)
			return (struct rate){crystal * (field(pmc.pllr, 16, 26) + 1),
					     field(pmc.pllr, 0, 7)};
		break;
	}
	return (struct rate){0, 1};
}

/* With no master clock the core stands still, and time passes in slow cycles. */
static void update_master_clock(void)
{
	struct rate rate = source_rate();
	bool running = rate.numerator;

	rate.denominator <<= field(pmc.mckr, 2, 4);
	pmc.status = with_bits(pmc.status, SR_MASTER, running);
	timeline_set_rate(running ? rate : (struct rate){SLOW_CLOCK_HZ, 1});
	if (!running)
		violation("the master clock is taken from a source that does not run");
	if (timeline_hz() > MAX_MASTER_HZ)
		violation("the master clock is %.1f MHz; the limit is 55", timeline_hz() / 1e6);
	efc_check_readable();
	update_core();
	aic_set_system(SYS_PMC, pmc.status & pmc.interrupts);
}

static void start_pll(void)
{
	bool on = field(pmc.pllr, 0, 7) && field(pmc.pllr, 16, 26);

	pmc.status &= ~SR_LOCK;
	if (on && (pmc.status & SR_OSCILLATOR))
		timer_at_slow_tick(&pll_start, timeline_slow_ticks() + field(pmc.pllr, 8, 13));
	else
		timer_cancel(&pll_start);
	update_master_clock();
}

static void pll_locked(void *context)
{
	pmc.status |= SR_LOCK;
	update_master_clock();
}

static void oscillator_ready(void *context)
{
	pmc.status |= SR_OSCILLATOR;
	start_pll();
}

static void write_oscillator(uint32_t value)
{
	bool was_on = pmc.mor & MOR_ENABLE;

	pmc.mor = value & 0xff03;
	if (!(value & MOR_ENABLE)) {
		timer_cancel(&oscillator_start);
		pmc.status &= ~SR_OSCILLATOR;
		start_pll();
	} else if (!was_on) {
		timer_at_slow_tick(&oscillator_start,
				   timeline_slow_ticks() + 8 * field(value, 8, 15));
	}
}

static void write_master_clock(uint32_t value)
{
	uint32_t changed = pmc.mckr ^ value;

	if ((changed & MCKR_SOURCE) && (changed & MCKR_PRESCALER))
		violation("one write to PMC_MCKR changes both the source and the prescaler");
	if ((value & MCKR_PRESCALER) == MCKR_PRESCALER)
		violation("prescaler 7 in PMC_MCKR is reserved");
	pmc.mckr = value & (MCKR_SOURCE | MCKR_PRESCALER);
	update_master_clock();
}

static bool pmc_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	switch (offset) {
	case SCSR:
		return answer(value, pmc.system);
	case PCSR:
		return answer(value, pmc.peripherals);
	case MOR:
		return answer(value, pmc.mor);
	case MCFR:
		return answer(value, pmc.status & SR_OSCILLATOR
					     ? MCFR_READY | CRYSTAL_HZ * 16 / SLOW_CLOCK_HZ
					     : 0);
	case PLLR:
		return answer(value, pmc.pllr);
	case MCKR:
		return answer(value, pmc.mckr);
	case SR:
		return answer(value, pmc.status);
	case IMR:
		return answer(value, pmc.interrupts);
	default:
		return false;
	}
}

static bool pmc_write(unsigned unit, uint32_t offset, uint32_t value)
{
	switch (offset) {
	case SCER:
	case SCDR:
		pmc.system = with_bits(pmc.system, value & SYSTEM_CLOCKS, offset == SCER);
		if (aic_wakes_core())
			pmc.system |= SYSTEM_CORE;
		update_core();
		return true;
	case PCER:
	case PCDR:
		set_peripheral_clocks(with_bits(pmc.peripherals, value, offset == PCER));
		uart_check_clocks();
		return true;
	case MOR:
		write_oscillator(value);
		return true;
	case PLLR:
		pmc.pllr = value & 0x37ffffff;
		start_pll();
		return true;
	case MCKR:
		write_master_clock(value);
		return true;
	case IER:
	case IDR:
		pmc.interrupts = with_bits(pmc.interrupts, value & 0x70d, offset == IER);
		aic_set_system(SYS_PMC, pmc.status & pmc.interrupts);
		return true;
	default:
		return false;
	}
}

static void pmc_reset(unsigned unit)
{
	set_peripheral_clocks(0);
	pmc = (struct pmc){.system = SYSTEM_CORE, .pllr = 0x3f00};
	write_oscillator(0);
}

const struct block pmc_block = {"PMC", 0xfffffc00, 0x100, 0, 0, pmc_read, pmc_write, pmc_reset};
