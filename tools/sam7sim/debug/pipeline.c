/*
 * Here a debugger feeds the pipeline by hand and takes what is stored off the data bus, which
 * Unicorn cannot do. So this runs the few instructions that debuggers use for it: loads, stores,
 * MRS, MSR, MOV, BX and B, all unconditional.
 */
#include "debug/pipeline.h"

#include "chip/bus.h"
#include "chip/efc.h"
#include "chip/mc.h"
#include "chip/pit.h"
#include "chip/wdt.h"
#include "core/cpu.h"
#include "core/engine.h"
#include "core/stop.h"

#define ARM_MOVE 0xe1a00000u
#define ARM_BX 0xe12fff10u
#define ARM_BRANCH 0xea000000u
#define ARM_SPSR BIT(22)
#define UNKNOWN 0xffffffffu

struct slot {
	uint32_t opcode, address;
	bool full;
	bool at_system_speed;
};

static struct pipeline {
	struct slot fetched, decoded;
	uint32_t fetch_address;
	bool flagged; /* the last fetch came with BREAKPT set */
	enum halt_cause cause;
	/* A load or store that is under way. */
	uint32_t executing_at, registers_left;
	bool loading, jumps;
	unsigned internal_clocks;
	uint32_t jump_target;
} pipeline;

static bool in_thumb(void)
{
	return engine_get(REG_CPSR) & PSR_THUMB;
}

static unsigned width(void)
{
	return in_thumb() ? 2 : 4;
}

static void refill_from(uint32_t address)
{
	pipeline.fetched.full = pipeline.decoded.full = false;
	pipeline.fetch_address = address & -width();
}

static void set_halted(bool halted)
{
	cpu.halted = halted;
	pit_freeze(halted);
	wdt_pause(WDT_IN_DEBUG, halted);
}

void pipeline_halt(uint32_t address, enum halt_cause cause)
{
	pipeline = (struct pipeline){.cause = cause};
	refill_from(address + (cause == HALT_REQUEST ? 2 : 3) * width());
	set_halted(true);
}

void pipeline_release(void)
{
	set_halted(false);
}

/* The ARM instruction that does the same as a Thumb one. */
static uint32_t as_arm(const struct slot *slot)
{
	uint32_t op = field(slot->opcode, 0, 15);

	if (!in_thumb())
		return slot->opcode;
	if (op >> 12 == 0x6) /* LDR and STR */
		return 0xe5800000 | field(op, 11, 11) << 20 | field(op, 3, 5) << 16 |
		       field(op, 0, 2) << 12 | field(op, 6, 10) << 2;
	if (op >> 11 == 0x09) /* LDR from the PC */
		return 0xe59f0000 | field(op, 8, 10) << 12 | field(op, 0, 7) << 2;
	if (op >> 8 == 0x46)
		return ARM_MOVE | field(op, 7, 7) << 15 | field(op, 0, 2) << 12 | field(op, 3, 6);
	if (op >> 7 == 0x8e)
		return ARM_BX | field(op, 3, 6);
	if (op >> 11 == 0x1c)
		return ARM_BRANCH | field((int32_t)(op << 21) >> 21, 0, 23);
	return UNKNOWN;
}

static uint32_t branch_target(const struct slot *slot)
{
	int32_t instructions = (int32_t)(as_arm(slot) << 8) >> 8;

	return slot->address + (2 + instructions) * width();
}

static uint32_t read_register(unsigned reg)
{
	return reg == REG_PC ? pipeline.executing_at + 2 * width() : engine_get(reg);
}

static uint32_t transferred_registers(uint32_t opcode)
{
	return field(opcode, 25, 27) == 4 ? field(opcode, 0, 15) : BIT(field(opcode, 12, 15));
}

/* In debug state even User mode may change the mode. */
static void move_to_status(uint32_t opcode)
{
	unsigned reg = opcode & ARM_SPSR ? REG_SPSR : REG_CPSR;
	uint32_t value = opcode & BIT(25)
				 ? rotate_right(field(opcode, 0, 7), 2 * field(opcode, 8, 11))
				 : read_register(field(opcode, 0, 3));
	uint32_t mask = (opcode & BIT(16) ? 0xff : 0) | (opcode & BIT(19) ? 0xf0000000 : 0);

	engine_set(reg, (engine_get(reg) & ~mask) | (value & mask));
}

static void execute(const struct slot *slot)
{
	uint32_t opcode = as_arm(slot);
	unsigned target = field(opcode, 12, 15), source = field(opcode, 0, 3);
	struct insn insn = decode_arm(opcode);

	pipeline.executing_at = slot->address;
	if (insn.kind == INSN_ACCESS) {
		pipeline.registers_left = transferred_registers(opcode);
		pipeline.loading = insn.loads;
		pipeline.internal_clocks = insn.loads;
		pipeline.jumps = insn.jumps;
	} else if ((opcode & 0xffff0ff0) == ARM_MOVE && target != REG_PC) {
		engine_set(target, read_register(source));
	} else if ((opcode & 0xfffffff0) == ARM_BX) {
		uint32_t address = read_register(source);

		engine_set(REG_CPSR, with_bits(engine_get(REG_CPSR), PSR_THUMB, address & 1));
		refill_from(address);
	} else if ((opcode & 0xff000000) == ARM_BRANCH) {
		refill_from(branch_target(slot));
	} else if ((opcode & 0xffbf0fff) == 0xe10f0000 && target != REG_PC) {
		engine_set(target, engine_get(opcode & ARM_SPSR ? REG_SPSR : REG_CPSR));
	} else if ((opcode & 0xfdb0f000) == 0xe120f000) {
		move_to_status(opcode);
	} else {
		violation("instruction 0x%08x is not modelled in debug state", slot->opcode);
	}
}

uint32_t pipeline_data_out(void)
{
	unsigned reg;

	if (!cpu.halted || !pipeline.registers_left || pipeline.loading)
		return 0;
	reg = __builtin_ctz(pipeline.registers_left);
	return read_register(reg) + (reg == REG_PC ? 4 : 0);
}

bool pipeline_stopped_by_watchpoint(void)
{
	return pipeline.cause == HALT_WATCHPOINT;
}

static void clock_transfer(uint32_t data_in)
{
	unsigned reg = __builtin_ctz(pipeline.registers_left);

	pipeline.registers_left &= ~BIT(reg);
	if (pipeline.loading && reg == REG_PC)
		pipeline.jump_target = data_in;
	else if (pipeline.loading)
		engine_set(reg, data_in);
}

static void clock_fetch(uint32_t data_in, bool flagged)
{
	struct slot due = pipeline.decoded;

	pipeline.decoded = pipeline.fetched;
	pipeline.fetched = (struct slot){data_in, pipeline.fetch_address, true, pipeline.flagged};
	pipeline.fetch_address += width();
	pipeline.flagged = flagged;
	if (due.full)
		execute(&due);
}

void pipeline_clock(uint32_t data_in, bool at_system_speed)
{
	if (!cpu.halted)
		return;
	if (pipeline.registers_left) {
		clock_transfer(data_in);
	} else if (pipeline.internal_clocks) {
		pipeline.internal_clocks--;
		if (pipeline.jumps)
			refill_from(pipeline.jump_target);
	} else {
		clock_fetch(data_in, at_system_speed);
	}
}

static void transfer_on_bus(const struct insn *insn, unsigned reg, uint32_t address)
{
	if (insn->stores && address >= PERIPHERAL_BASE) {
		bus_write(address, insn->size, engine_get(reg));
	} else if (insn->stores) {
		memory_store(address, insn->size, engine_get(reg));
	} else if (address >= PERIPHERAL_BASE) {
		engine_set(reg, bus_read(address, insn->size));
	} else {
		if (memory_is_flash(address))
			efc_refuse_read(address);
		engine_set(reg, memory_load(address, insn->size));
	}
}

static void access_at_system_speed(uint32_t opcode, const struct insn *insn)
{
	uint32_t base = engine_get(insn->base), address = base + insn->offset;

	if (insn->writes_back)
		engine_set(insn->base, base + insn->step);
	for (uint32_t rest = transferred_registers(opcode) & ~BIT(REG_PC); rest; rest &= rest - 1) {
		if (!mc_allows(address, insn->size)) {
			mc_record_abort(address, insn->size,
					insn->loads ? ACCESS_READ : ACCESS_WRITE);
			cpu_data_abort(pipeline.fetched.address);
			return;
		}
		transfer_on_bus(insn, __builtin_ctz(rest), address);
		address += 4;
	}
}

void pipeline_restart(void)
{
	const struct slot *last = &pipeline.fetched;
	uint32_t opcode = as_arm(last);
	struct insn insn = decode_arm(opcode);

	if (!cpu.halted || !last->full || !last->at_system_speed)
		return;
	if (insn.kind == INSN_ACCESS) {
		access_at_system_speed(opcode, &insn);
		refill_from(pipeline.fetch_address);
	} else if ((opcode & 0xff000000) == ARM_BRANCH) {
		cpu_resume(branch_target(last));
		pipeline_release();
	} else {
		violation("instruction 0x%08x is not modelled at system speed", last->opcode);
	}
}
