#include "debug/tap.h"

#include "chip/efc.h"
#include "debug/ice.h"
#include "debug/pipeline.h"

enum state {
	RESET,
	IDLE,
	SELECT_DR,
	CAPTURE_DR,
	SHIFT_DR,
	EXIT1_DR,
	PAUSE_DR,
	EXIT2_DR,
	UPDATE_DR,
	SELECT_IR,
	CAPTURE_IR,
	SHIFT_IR,
	EXIT1_IR,
	PAUSE_IR,
	EXIT2_IR,
	UPDATE_IR,
};

enum instruction {
	SCAN_N = 0x2,
	RESTART = 0x4,
	INTEST = 0xc,
	IDCODE = 0xe
};
enum chain {
	DATA_BUS_CHAIN = 1,
	ICE_CHAIN = 2
};

#define CORE_ID 0x3f0f0f0fu

/* By state, for TMS low and high. */
static const uint8_t successors[][2] = {
	[RESET] = {IDLE, RESET},
	[IDLE] = {IDLE, SELECT_DR},
	[SELECT_DR] = {CAPTURE_DR, SELECT_IR},
	[CAPTURE_DR] = {SHIFT_DR, EXIT1_DR},
	[SHIFT_DR] = {SHIFT_DR, EXIT1_DR},
	[EXIT1_DR] = {PAUSE_DR, UPDATE_DR},
	[PAUSE_DR] = {PAUSE_DR, EXIT2_DR},
	[EXIT2_DR] = {SHIFT_DR, UPDATE_DR},
	[UPDATE_DR] = {IDLE, SELECT_DR},
	[SELECT_IR] = {CAPTURE_IR, RESET},
	[CAPTURE_IR] = {SHIFT_IR, EXIT1_IR},
	[SHIFT_IR] = {SHIFT_IR, EXIT1_IR},
	[EXIT1_IR] = {PAUSE_IR, UPDATE_IR},
	[PAUSE_IR] = {PAUSE_IR, EXIT2_IR},
	[EXIT2_IR] = {SHIFT_IR, UPDATE_IR},
	[UPDATE_IR] = {IDLE, SELECT_DR},
};

static struct {
	enum state state;
	unsigned instruction, chain;
	uint64_t shifter;
	unsigned length;
	uint64_t data_bus; /* chain 1 as last updated */
	uint32_t ice_result;
} tap = {.instruction = IDCODE};

static bool testing(enum chain chain)
{
	return tap.instruction == INTEST && tap.chain == chain;
}

/* The data bus is shifted with its top bit first. */
static uint32_t reversed(uint32_t word)
{
	uint32_t result = 0;

	for (unsigned bit = 0; bit < 32; bit++)
		result = result << 1 | field(word, bit, bit);
	return result;
}

static void capture(uint64_t value, unsigned length)
{
	tap.shifter = value;
	tap.length = length;
}

static void capture_data(void)
{
	if (tap.instruction == IDCODE)
		capture(CORE_ID, 32);
	else if (tap.instruction == SCAN_N)
		capture(0x8, 4);
	else if (testing(DATA_BUS_CHAIN))
		capture((uint64_t)reversed(pipeline_data_out()) << 1 |
				pipeline_stopped_by_watchpoint(),
			33);
	else if (testing(ICE_CHAIN))
		capture(tap.ice_result, 38);
	else
		capture(0, 1);
}

static void update_data(void)
{
	unsigned reg = field(tap.shifter >> 32, 0, 4);
	bool writes = tap.shifter >> 37;

	if (tap.instruction == SCAN_N)
		tap.chain = tap.shifter;
	else if (testing(DATA_BUS_CHAIN))
		tap.data_bus = tap.shifter;
	else if (testing(ICE_CHAIN) && writes)
		ice_write(reg, tap.shifter);
	else if (testing(ICE_CHAIN))
		tap.ice_result = ice_read(reg);
}

static void enter_idle(void)
{
	if (tap.instruction == RESTART)
		pipeline_restart();
	else if (testing(DATA_BUS_CHAIN))
		pipeline_clock(reversed(tap.data_bus >> 1), tap.data_bus & 1);
}

void tap_reset(void)
{
	tap.state = RESET;
	tap.instruction = IDCODE;
}

void tap_rising_edge(bool tms, bool tdi)
{
	enum state before = tap.state;

	if (efc_is_secured())
		return;
	if (before == SHIFT_DR || before == SHIFT_IR)
		tap.shifter = tap.shifter >> 1 | (uint64_t)tdi << (tap.length - 1);
	tap.state = successors[before][tms];

	if (tap.state == RESET)
		tap_reset();
	else if (tap.state == IDLE && before != IDLE)
		enter_idle();
	else if (tap.state == CAPTURE_DR)
		capture_data();
	else if (tap.state == UPDATE_DR)
		update_data();
	else if (tap.state == CAPTURE_IR)
		capture(0x1, 4);
	else if (tap.state == UPDATE_IR)
		tap.instruction = tap.shifter;
}

/* A secured chip leaves the pin to its pull-up. */
bool tap_tdo(void)
{
	return efc_is_secured() || (tap.shifter & 1);
}
