#include "debug/ice.h"

#include "chip/uart.h"
#include "core/cpu.h"
#include "core/engine.h"
#include "core/memory.h"
#include "debug/pipeline.h"

enum {
	CONTROL = 0,
	STATUS = 1,
	DCC_CONTROL = 4,
	DCC_DATA = 5,
	UNIT_0 = 8,
	UNIT_1 = 16,
	REGS = 32
};

/* Within a unit. Each is followed by its mask, in which a 1 means "ignore". */
enum {
	WATCH_ADDRESS = 0,
	WATCH_DATA = 2,
	WATCH_CONTROL = 4
};

#define DEBUG_ACKNOWLEDGE BIT(0)
#define DEBUG_REQUEST BIT(1)
#define INTERRUPTS_OFF BIT(2)
#define STATUS_INTERRUPTS_ON BIT(2)
#define STATUS_ACCESS_DONE BIT(3)
#define STATUS_THUMB BIT(4)
#define CYCLE_WRITES BIT(0)
#define CYCLE_IS_DATA BIT(3)
#define CYCLE_PRIVILEGED BIT(4)
#define CYCLE_IN_RANGE BIT(7)
#define UNIT_ENABLED BIT(8)
#define DCC_VERSION (1u << 28)

static uint32_t regs[REGS];
static uint32_t channel, word_for_host;
static bool data_matched;

static bool compare(unsigned reg, uint32_t seen)
{
	return !((regs[reg] ^ seen) & ~regs[reg + 1]);
}

static bool is_enabled(unsigned unit)
{
	return regs[unit + WATCH_CONTROL] & UNIT_ENABLED;
}

static bool unit_matches(unsigned unit, uint32_t address, uint32_t data, uint32_t cycle)
{
	return compare(unit + WATCH_ADDRESS, address) && compare(unit + WATCH_DATA, data) &&
	       compare(unit + WATCH_CONTROL, cycle | (regs[unit + WATCH_CONTROL] & ~0xffu));
}

/* Unit 1 feeds the range input of unit 0 even while it is disabled. */
static bool triggers(uint32_t address, unsigned size, uint32_t cycle)
{
	uint32_t data = address < MEMORY_END ? memory_load(address, size) : 0;
	bool second;

	data *= size == 4 ? 1 : size == 2 ? 0x00010001 : 0x01010101;
	cycle |= size / 2 << 1;
	if ((engine_get(REG_CPSR) & PSR_MODE) != MODE_USR)
		cycle |= CYCLE_PRIVILEGED;
	second = unit_matches(UNIT_1, address, data, cycle);
	return (second && is_enabled(UNIT_1)) ||
	       (is_enabled(UNIT_0) &&
		unit_matches(UNIT_0, address, data, cycle | second * CYCLE_IN_RANGE));
}

bool ice_stops_at(uint32_t address, bool thumb)
{
	if (data_matched)
		pipeline_halt(address, HALT_WATCHPOINT);
	else if (regs[CONTROL] & DEBUG_REQUEST)
		pipeline_halt(address, HALT_REQUEST);
	else if (triggers(address, thumb ? 2 : 4, 0))
		pipeline_halt(address, HALT_BREAKPOINT);
	data_matched = false;
	return cpu.halted;
}

void ice_watch_data(uint32_t address, unsigned size, unsigned count, bool writes)
{
	for (unsigned i = 0; i < count; i++)
		data_matched |=
			triggers(address + 4 * i, size, CYCLE_IS_DATA | writes * CYCLE_WRITES);
}

bool ice_blocks_interrupts(void)
{
	return (regs[CONTROL] & INTERRUPTS_OFF) || data_matched;
}

/* The registers outlast a reset of the core. */
void ice_core_reset(void)
{
	data_matched = false;
	if (cpu.halted)
		pipeline_release();
}

uint32_t ice_channel_status(void)
{
	return DCC_VERSION | channel;
}

static void set_channel(uint32_t flag, bool set)
{
	channel = with_bits(channel, flag, set);
	uart_debug_channel_changed();
}

uint32_t ice_core_receive(void)
{
	set_channel(DCC_FOR_CORE, false);
	return regs[DCC_DATA];
}

void ice_core_send(uint32_t word)
{
	word_for_host = word;
	set_channel(DCC_FOR_HOST, true);
}

static uint32_t status(void)
{
	uint32_t bits = regs[CONTROL] & DEBUG_REQUEST;

	if (cpu.halted)
		bits |= DEBUG_ACKNOWLEDGE | STATUS_ACCESS_DONE;
	else if (!(regs[CONTROL] & INTERRUPTS_OFF))
		bits |= STATUS_INTERRUPTS_ON;
	return bits | (engine_get(REG_CPSR) & PSR_THUMB ? STATUS_THUMB : 0);
}

uint32_t ice_read(unsigned reg)
{
	switch (reg) {
	case STATUS:
		return status();
	case DCC_CONTROL:
		return ice_channel_status();
	case DCC_DATA:
		set_channel(DCC_FOR_HOST, false);
		return word_for_host;
	default:
		return regs[reg];
	}
}

void ice_write(unsigned reg, uint32_t value)
{
	regs[reg] = value;
	if (reg == DCC_DATA)
		set_channel(DCC_FOR_CORE, true);
	cpu_set_watcher(WATCH_DEBUG, is_enabled(UNIT_0) || is_enabled(UNIT_1) ||
					     (regs[CONTROL] & DEBUG_REQUEST));
}
