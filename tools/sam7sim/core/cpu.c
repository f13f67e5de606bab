#include "core/cpu.h"

#include "chip/efc.h"
#include "chip/mc.h"
#include "core/code.h"
#include "core/engine.h"
#include "core/masking.h"
#include "core/profile.h"
#include "core/stop.h"
#include "core/timeline.h"
#include "debug/ice.h"

/* No instruction lies at an odd address. */
#define NOWHERE 1u

enum vector {
	VECTOR_UNDEFINED = 0x04,
	VECTOR_SWI = 0x08,
	VECTOR_PREFETCH_ABORT = 0x0c,
	VECTOR_DATA_ABORT = 0x10,
	VECTOR_IRQ = 0x18,
	VECTOR_FIQ = 0x1c,
};

struct cpu cpu;

static bool (*is_called_away)(void);
static uint32_t next_pc;    /* where the pipeline leads; any other address costs a refill */
static uint32_t masks;      /* PSR_I and PSR_F as last read */
static bool masks_changed;  /* the last instruction may have written them */
static uint32_t still_open; /* lines that were unmasked as the last instruction, an MSR, began */
static uint32_t stored_pc_at = NOWHERE;

static void note_masks(uint32_t cpsr, uint32_t pc)
{
	if ((cpsr ^ masks) & PSR_I)
		masking_changed(cpsr & PSR_I, pc);
	masks = cpsr & (PSR_I | PSR_F);
	masks_changed = false;
}

static void expect_new_masks(void)
{
	masks_changed = true;
	timeline_alert();
}

static void enter(enum vector vector, enum mode mode, uint32_t link)
{
	uint32_t old = engine_get(REG_CPSR);
	uint32_t new = (old & ~(PSR_MODE | PSR_THUMB)) | mode | PSR_I;

	if (mode == MODE_FIQ)
		new |= PSR_F;
	engine_set(REG_CPSR, new);
	engine_set(REG_SPSR, old);
	engine_set(REG_LR, link);
	engine_set(REG_PC, vector);
	note_masks(old, cpu.pc);
	note_masks(new, vector);
	next_pc = NOWHERE;
	still_open = 0;
}

void cpu_data_abort(uint32_t address)
{
	timeline.cycles++;
	enter(VECTOR_DATA_ABORT, MODE_ABT, address + 8);
}

static void charge_first_cycle(const struct insn *insn)
{
	timeline.cycles += 1 + (cpu.wait_states & insn->fetch_mask);
}

/* Two fetches. In Thumb the second comes out of the flash word that the first has read. */
static void charge_refill(const struct insn *target)
{
	timeline.cycles +=
		2 + cpu.wait_states * target->in_flash + (cpu.wait_states & target->fetch_mask);
}

/* The multiplier stops early once the rest of the operand is nothing but its sign. */
static void charge_multiply(const struct insn *insn)
{
	uint32_t operand = engine_get(insn->base);

	if (insn->kind == INSN_MULTIPLY && (operand & BIT(31)))
		operand = ~operand;
	timeline.cycles += 1 + (operand >= BIT(8)) + (operand >= BIT(16)) + (operand >= BIT(24));
}

static uint32_t operand(const struct insn *insn, unsigned reg)
{
	if (reg == REG_PC)
		return insn->thumb ? (cpu.pc + 4) & ~3u : cpu.pc + 8;
	return engine_get(reg);
}

static uint32_t shifted(uint32_t value, unsigned shift)
{
	enum {
		LSL,
		LSR,
		ASR,
		ROR
	} type = field(shift, 0, 1);
	unsigned amount = field(shift, 2, 6);

	if (type == LSL)
		return value << amount;
	if (type == LSR)
		return amount ? value >> amount : 0;
	if (type == ASR)
		return amount ? (uint32_t)((int32_t)value >> amount) : -(value >> 31);
	if (amount)
		return rotate_right(value, amount);
	return field(engine_get(REG_CPSR), 29, 29) << 31 | value >> 1;
}

static uint32_t index_of(const struct insn *insn)
{
	uint32_t index;

	if (insn->index == REG_NONE)
		return 0;
	index = shifted(operand(insn, insn->index), insn->shift);
	return insn->subtracts_index ? -index : index;
}

/* Unicorn gets these two right, but an ARM7TDMI does not. */
static void check_user_bank(const struct insn *insn)
{
	uint32_t banked = (engine_get(REG_CPSR) & PSR_MODE) == MODE_FIQ ? 0x7f00 : 0x6000;
	uint32_t following = memory_load((cpu.pc + 4) % MEMORY_END, 4);

	if (insn->writes_back)
		violation("LDM or STM of the user registers with write-back");
	else if (insn->loads && (decode_arm_registers(following) & banked))
		violation("a banked register is used right after an LDM of the user registers");
}

static void prepare_rare_access(const struct insn *insn, uint32_t last_address)
{
	if (insn->restores_cpsr)
		expect_new_masks();
	if (insn->user_bank)
		check_user_bank(insn);
	if (insn->stores_pc && last_address < MEMORY_END && !memory_is_flash(last_address)) {
		stored_pc_at = last_address;
		timeline_alert();
	}
}

/* Unicorn would tell of a bad access only when it is too late to cancel it. */
static void prepare_access(const struct insn *insn)
{
	uint32_t base = operand(insn, insn->base), index = index_of(insn);
	uint32_t first = base + insn->offset + (insn->post_indexed ? 0 : index);
	uint32_t last = first + 4 * (insn->count - 1);

	if (UNLIKELY(!mc_allows(first, insn->size) || !mc_allows(last, insn->size))) {
		mc_record_abort(mc_allows(first, insn->size) ? last : first, insn->size,
				insn->loads ? ACCESS_READ : ACCESS_WRITE);
		if (insn->writes_back && insn->base != REG_PC)
			engine_set(insn->base, base + insn->step + index);
		cpu_data_abort(cpu.pc);
		return;
	}
	if (insn->loads && memory_is_flash(first)) {
		timeline.cycles += cpu.wait_states * insn->count;
		if (UNLIKELY(cpu.watchers & WATCH_FLASH))
			efc_refuse_read(first);
	}
	if (UNLIKELY(cpu.watchers & WATCH_DEBUG))
		ice_watch_data(first, insn->size, insn->count, insn->stores);
	if (UNLIKELY(insn->restores_cpsr || insn->user_bank || insn->stores_pc))
		prepare_rare_access(insn, last);
}

static void move_debug_word(void)
{
	uint32_t opcode = memory_load(cpu.pc, 4);
	unsigned reg = field(opcode, 12, 15);
	bool is_data = opcode & BIT(16), reads = opcode & BIT(20);

	if (reads) {
		uint32_t word = is_data ? ice_core_receive() : ice_channel_status();

		if (reg == REG_PC) /* the top bits go to the flags */
			engine_set(REG_CPSR, field(engine_get(REG_CPSR), 0, 27) | word >> 28 << 28);
		else
			engine_set(reg, word);
	} else if (is_data) {
		ice_core_send(engine_get(reg));
	}
	engine_set(REG_PC, next_pc);
}

static void __attribute__((noinline)) prepare(const struct insn *insn, unsigned size)
{
	if (insn->cond != COND_ALWAYS && !condition_holds(insn->cond, engine_get(REG_CPSR)))
		return;
	if (UNLIKELY(!insn->executed))
		code_note_execution(cpu.pc);
	timeline.cycles += insn->extra;
	if (insn->jumps)
		next_pc = NOWHERE;
	if (insn->kind == INSN_ACCESS) {
		prepare_access(insn);
		return;
	}

	switch (insn->kind) {
	case INSN_MULTIPLY:
	case INSN_MULTIPLY_UNSIGNED:
		charge_multiply(insn);
		break;
	case INSN_MSR:
		still_open = ~masks;
		expect_new_masks();
		break;
	case INSN_EXCEPTION_RETURN:
		expect_new_masks();
		break;
	case INSN_BL_PREFIX:
		if (size == 4) { /* Unicorn has joined the two halves */
			timeline.cycles++;
			next_pc = NOWHERE;
		}
		break;
	case INSN_SWI:
		enter(VECTOR_SWI, MODE_SVC, next_pc);
		break;
	case INSN_DCC:
		move_debug_word();
		break;
	case INSN_UNDEFINED:
		enter(VECTOR_UNDEFINED, MODE_UND, cpu.pc + (insn->thumb ? 2 : 4));
		break;
	}
}

static void finish_last_instruction(void)
{
	if (masks_changed)
		note_masks(engine_get(REG_CPSR), cpu.pc);
	/* This core stores the PC as the instruction's address plus 12; Unicorn adds 8. */
	if (stored_pc_at != NOWHERE) {
		memory_store(stored_pc_at, 4, cpu.pc + 12);
		stored_pc_at = NOWHERE;
	}
}

/* A request that came while an MSR was masking it is still taken. */
static bool take_interrupt(uint32_t address, const struct insn *insn)
{
	uint32_t taken = cpu.requests & (~masks | still_open);

	still_open = 0;
	if (!taken || ice_blocks_interrupts())
		return false;
	if (taken & PSR_F)
		enter(VECTOR_FIQ, MODE_FIQ, address + 4);
	else
		enter(VECTOR_IRQ, MODE_IRQ, address + 4);
	cpu.pc = engine_get(REG_PC);
	charge_first_cycle(insn);
	return true;
}

static bool must_pause(void)
{
	return stop_reason != STOP_NONE || !cpu_can_run() || code_is_stale || is_called_away();
}

static void consult_watchers(uint32_t address, const struct insn *insn)
{
	if ((cpu.watchers & WATCH_DEBUG) && ice_stops_at(address, insn->thumb))
		return;
	if ((cpu.watchers & WATCH_FLASH) && insn->in_flash) {
		cpu.pc = address;
		efc_refuse_read(address);
	}
	if (cpu.watchers & WATCH_PROFILE)
		profile_count(address);
}

/* The slow path between two instructions. Returns whether the one at @address is to run now. */
static bool __attribute__((noinline)) attend(uint32_t address, const struct insn *insn)
{
	next_pc = address;
	finish_last_instruction();
	if (cpu.watchers & WATCH_PROFILE)
		profile_charge(cpu.pc);
	timeline_fire_due();

	if (!must_pause()) {
		if (take_interrupt(address, insn))
			return false;
		if (cpu.watchers)
			consult_watchers(address, insn);
	}
	if (must_pause()) {
		engine_pause();
		return false;
	}
	timeline.attention = cpu.watchers ? 0 : timeline_next_due();
	return true;
}

static void before_instruction(uc_engine *uc, uint64_t address, uint32_t size, void *context)
{
	const struct insn *insn = &code_decoded[address / 2];

	if (address != next_pc)
		charge_refill(insn);
	if (UNLIKELY(timeline.cycles >= timeline.attention) && !attend(address, insn))
		return;
	cpu.pc = address;
	cpu.instructions++;
	next_pc = address + size;
	charge_first_cycle(insn);
	if (insn->kind != INSN_PLAIN || UNLIKELY(!insn->executed))
		prepare(insn, size);
}

void cpu_run(void)
{
	enum engine_exit exit;
	uint32_t pc;
	bool thumb;

	timeline_alert();
	exit = engine_run();
	if (exit == ENGINE_PAUSED)
		return;

	pc = engine_get(REG_PC);
	thumb = engine_get(REG_CPSR) & PSR_THUMB;
	if (exit == ENGINE_BAD_FETCH) {
		mc_record_abort(pc, thumb ? 2 : 4, ACCESS_FETCH);
		timeline.cycles += 3; /* the refill that failed, and the first cycle of the entry */
		enter(VECTOR_PREFETCH_ABORT, MODE_ABT, pc + 4);
	} else {
		stored_pc_at = NOWHERE;
		enter(VECTOR_UNDEFINED, MODE_UND, cpu.pc + (thumb ? 2 : 4));
	}
}

void cpu_resume(uint32_t address)
{
	uint32_t cpsr = engine_get(REG_CPSR);

	engine_set(REG_PC, address | !!(cpsr & PSR_THUMB));
	note_masks(cpsr, address);
	next_pc = NOWHERE;
}

void cpu_set_requests(bool irq, bool fiq)
{
	uint32_t requests = irq * PSR_I | fiq * PSR_F;

	if (requests & ~cpu.requests)
		timeline_alert();
	cpu.requests = requests;
}

void cpu_set_watcher(enum cpu_watcher watcher, bool on)
{
	cpu.watchers = with_bits(cpu.watchers, watcher, on);
	timeline_alert();
}

void cpu_reset(void)
{
	masks = PSR_I | PSR_F;
	masks_changed = false;
	still_open = 0;
	next_pc = cpu.pc = 0;
	engine_set(REG_CPSR, MODE_SVC | masks);
	engine_set(REG_PC, 0);
	masking_forget();
}

void cpu_init(bool (*called_away)(void))
{
	is_called_away = called_away;
	engine_init(before_instruction);
}
