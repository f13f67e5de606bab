/*
 * The cycle table of the ARM7TDMI, each S, N and I being one cycle. The two cycles that refill
 * the pipeline are charged where the jump lands, since their wait states depend on that place.
 */
#include "core/decode.h"

#define ARM_IMMEDIATE BIT(25)
#define ARM_PRE BIT(24)
#define ARM_UP BIT(23)
#define ARM_BYTE BIT(22)
#define ARM_HALF_IMMEDIATE BIT(22)
#define ARM_USER_BANK BIT(22)
#define ARM_SPSR BIT(22)
#define ARM_SIGNED_MULTIPLY BIT(22)
#define ARM_LONG_MULTIPLY BIT(23)
#define ARM_WRITE_BACK BIT(21)
#define ARM_ACCUMULATE BIT(21)
#define ARM_LOAD BIT(20)
#define ARM_SET_FLAGS BIT(20)
#define THUMB_LOAD BIT(11)

static bool matches(uint32_t opcode, uint32_t mask, uint32_t pattern)
{
	return (opcode & mask) == pattern;
}

static struct insn of_kind(enum insn_kind kind)
{
	return (struct insn){.kind = kind, .cond = COND_ALWAYS, .index = REG_NONE};
}

static struct insn timed(unsigned extra, bool jumps)
{
	struct insn insn = of_kind(extra || jumps ? INSN_TIMED : INSN_PLAIN);

	insn.extra = extra;
	insn.jumps = jumps;
	return insn;
}

/* Whether a branch was taken shows in the next address, unless it leads there anyway. */
static struct insn branch(bool to_next_instruction)
{
	return timed(0, to_next_instruction);
}

static struct insn multiply(enum insn_kind kind, unsigned multiplier, unsigned extra)
{
	struct insn insn = of_kind(kind);

	insn.base = multiplier;
	insn.extra = extra;
	return insn;
}

static struct insn transfer(bool load, unsigned base, int offset, unsigned size, unsigned count)
{
	struct insn insn = of_kind(INSN_ACCESS);

	insn.loads = load;
	insn.stores = !load;
	insn.base = base;
	insn.offset = offset;
	insn.size = size;
	insn.count = count;
	insn.extra = count + load;
	return insn;
}

static struct insn block_transfer(bool load, unsigned base, uint32_t list, bool up, bool pre)
{
	int count = __builtin_popcount(list);
	int offset = up ? 4 * pre : 4 * (!pre - count);
	struct insn insn = transfer(load, base, offset, 4, count);

	if (!list)
		return of_kind(INSN_UNDEFINED);
	insn.writes_back = true;
	insn.step = up ? 4 * count : -4 * count;
	insn.jumps = load && (list & BIT(REG_PC));
	insn.stores_pc = !load && (list & BIT(REG_PC));
	return insn;
}

static struct insn arm_single(uint32_t opcode, unsigned size, int immediate, unsigned index)
{
	int step = opcode & ARM_UP ? immediate : -immediate;
	bool pre = opcode & ARM_PRE;
	bool is_pc = field(opcode, 12, 15) == REG_PC;
	struct insn insn = transfer(opcode & ARM_LOAD, field(opcode, 16, 19), pre * step, size, 1);

	insn.index = index;
	insn.subtracts_index = !(opcode & ARM_UP);
	insn.post_indexed = !pre;
	insn.writes_back = !pre || (opcode & ARM_WRITE_BACK);
	insn.step = step;
	insn.jumps = insn.loads && is_pc;
	insn.stores_pc = insn.stores && is_pc && size == 4;
	return insn;
}

static struct insn arm_word_or_byte(uint32_t opcode)
{
	unsigned size = opcode & ARM_BYTE ? 1 : 4;
	struct insn insn;

	if (!(opcode & BIT(25)))
		return arm_single(opcode, size, field(opcode, 0, 11), REG_NONE);
	if (opcode & BIT(4))
		return of_kind(INSN_UNDEFINED);
	insn = arm_single(opcode, size, 0, field(opcode, 0, 3));
	insn.shift = field(opcode, 5, 11);
	return insn;
}

static struct insn arm_halfword_or_signed(uint32_t opcode)
{
	unsigned size = opcode & BIT(5) ? 2 : 1;

	if (!(opcode & ARM_LOAD) && (opcode & BIT(6))) /* LDRD and STRD came with ARMv5TE */
		return of_kind(INSN_UNDEFINED);
	if (opcode & ARM_HALF_IMMEDIATE)
		return arm_single(opcode, size, field(opcode, 8, 11) << 4 | field(opcode, 0, 3),
				  REG_NONE);
	return arm_single(opcode, size, 0, field(opcode, 0, 3));
}

static struct insn arm_multiply_or_swap(uint32_t opcode)
{
	unsigned multiplier = field(opcode, 8, 11);
	unsigned accumulates = !!(opcode & ARM_ACCUMULATE);
	struct insn swap;

	if (matches(opcode, 0x0fc00000, 0))
		return multiply(INSN_MULTIPLY, multiplier, accumulates);
	if (matches(opcode, 0x0f800000, ARM_LONG_MULTIPLY))
		return multiply(opcode & ARM_SIGNED_MULTIPLY ? INSN_MULTIPLY
							     : INSN_MULTIPLY_UNSIGNED,
				multiplier, 1 + accumulates);
	if (!matches(opcode, 0x0fb00f00, 0x01000000))
		return of_kind(INSN_UNDEFINED);
	swap = transfer(true, field(opcode, 16, 19), 0, opcode & ARM_BYTE ? 1 : 4, 1);
	swap.stores = true;
	swap.extra = 3;
	return swap;
}

/* The comparisons without their S bit. Later architectures put most of their additions here. */
static struct insn arm_miscellaneous(uint32_t opcode)
{
	bool is_msr =
		matches(opcode, 0x0fb0fff0, 0x0120f000) || matches(opcode, 0x0fb0f000, 0x0320f000);

	if (matches(opcode, 0x0ffffff0, 0x012fff10)) /* BX */
		return timed(0, true);
	if (matches(opcode, 0x0fbf0fff, 0x010f0000)) /* MRS */
		return of_kind(INSN_PLAIN);
	if (!is_msr || !field(opcode, 16, 19))
		return of_kind(INSN_UNDEFINED);
	return of_kind(!(opcode & ARM_SPSR) && (opcode & BIT(16)) ? INSN_MSR : INSN_PLAIN);
}

static struct insn arm_data_processing(uint32_t opcode)
{
	bool compares = field(opcode, 23, 24) == 2;
	bool shifts_by_register = matches(opcode, ARM_IMMEDIATE | BIT(4), BIT(4));
	struct insn insn;

	if (matches(opcode, ARM_IMMEDIATE | 0x90, 0x90))
		return field(opcode, 5, 6) ? arm_halfword_or_signed(opcode)
					   : arm_multiply_or_swap(opcode);
	if (compares && !(opcode & ARM_SET_FLAGS))
		return arm_miscellaneous(opcode);
	insn = timed(shifts_by_register, !compares && field(opcode, 12, 15) == REG_PC);
	if (insn.jumps && (opcode & ARM_SET_FLAGS))
		insn.kind = INSN_EXCEPTION_RETURN;
	return insn;
}

static struct insn arm_block(uint32_t opcode)
{
	struct insn insn = block_transfer(opcode & ARM_LOAD, field(opcode, 16, 19),
					  field(opcode, 0, 15), opcode & ARM_UP, opcode & ARM_PRE);

	insn.writes_back = opcode & ARM_WRITE_BACK;
	insn.restores_cpsr = (opcode & ARM_USER_BANK) && insn.jumps;
	insn.user_bank = (opcode & ARM_USER_BANK) && !insn.jumps;
	return insn;
}

/* The only coprocessor is number 14, with the two registers of the debug channel. */
static struct insn arm_coprocessor_or_swi(uint32_t opcode)
{
	struct insn insn = of_kind(INSN_DCC);

	if (opcode & BIT(24))
		return of_kind(INSN_SWI);
	if (!matches(opcode, 0x0fee0fff, 0x0e000e10))
		return of_kind(INSN_UNDEFINED);
	insn.extra = opcode & ARM_LOAD ? 2 : 1;
	return insn;
}

static struct insn arm_by_class(uint32_t opcode)
{
	switch (field(opcode, 25, 27)) {
	case 0:
	case 1:
		return arm_data_processing(opcode);
	case 2:
	case 3:
		return arm_word_or_byte(opcode);
	case 4:
		return arm_block(opcode);
	case 5:
		return branch(field(opcode, 0, 23) == 0xffffff);
	case 6:
		return of_kind(INSN_UNDEFINED);
	default:
		return arm_coprocessor_or_swi(opcode);
	}
}

struct insn decode_arm(uint32_t opcode)
{
	unsigned cond = field(opcode, 28, 31);
	struct insn insn = arm_by_class(opcode);

	if (cond > COND_ALWAYS)
		return of_kind(INSN_UNDEFINED);
	insn.cond = cond;
	return insn;
}

uint32_t decode_arm_registers(uint32_t opcode)
{
	uint32_t first = BIT(field(opcode, 16, 19)), target = BIT(field(opcode, 12, 15));
	uint32_t shifter = BIT(field(opcode, 8, 11)), second = BIT(field(opcode, 0, 3));
	struct insn insn = decode_arm(opcode);
	unsigned class = field(opcode, 25, 27);

	if (class == 4)
		return first | (insn.user_bank ? 0 : field(opcode, 0, 15));
	if (class > 4)
		return class == 5 && (opcode & BIT(24)) ? BIT(REG_LR) : 0;
	if (insn.kind == INSN_ACCESS) {
		bool swaps = insn.loads && insn.stores;

		return first | target | (insn.index != REG_NONE || swaps ? second : 0);
	}
	if (matches(opcode, 0x01b00000, 0x01200000)) /* MSR and BX */
		return class == 0 ? second : 0;
	if (class == 1)
		return first | target;
	return first | target | second | (opcode & BIT(4) ? shifter : 0);
}

static struct insn thumb_alu(uint16_t opcode)
{
	switch (field(opcode, 6, 9)) {
	case 2: /* LSL */
	case 3: /* LSR */
	case 4: /* ASR */
	case 7: /* ROR */
		return timed(1, false);
	case 13:
		return multiply(INSN_MULTIPLY, field(opcode, 0, 2), 0);
	default:
		return of_kind(INSN_PLAIN);
	}
}

static struct insn thumb_high_registers(uint16_t opcode)
{
	enum {
		ADD,
		CMP,
		MOV,
		BX
	} operation = field(opcode, 8, 9);

	if (operation == BX) /* with bit 7 it would be BLX */
		return opcode & 0x87 ? of_kind(INSN_UNDEFINED) : timed(0, true);
	return timed(0, operation != CMP && matches(opcode, 0x87, 0x87));
}

static struct insn thumb_register_offset(uint16_t opcode)
{
	/* STR, STRH, STRB, LDRSB, LDR, LDRH, LDRB, LDRSH */
	static const uint8_t sizes[] = {4, 2, 1, 1, 4, 2, 1, 2};
	unsigned operation = field(opcode, 9, 11);
	struct insn insn = transfer(operation >= 3, field(opcode, 3, 5), 0, sizes[operation], 1);

	insn.index = field(opcode, 6, 8);
	return insn;
}

static struct insn thumb_immediate_offset(uint16_t opcode, unsigned size)
{
	return transfer(opcode & THUMB_LOAD, field(opcode, 3, 5), field(opcode, 6, 10) * size, size,
			1);
}

static struct insn thumb_stack(uint16_t opcode)
{
	bool pop = opcode & THUMB_LOAD;
	uint32_t list = field(opcode, 0, 7) | field(opcode, 8, 8) << (pop ? REG_PC : REG_LR);

	if (matches(opcode, 0x0600, 0x0400))
		return block_transfer(pop, REG_SP, list, pop, !pop);
	return of_kind(field(opcode, 8, 11) ? INSN_UNDEFINED : INSN_PLAIN);
}

static struct insn thumb_conditional(uint16_t opcode)
{
	unsigned cond = field(opcode, 8, 11);
	struct insn insn = branch(field(opcode, 0, 7) == 0xff);

	if (cond >= COND_ALWAYS)
		return of_kind(cond == COND_ALWAYS ? INSN_UNDEFINED : INSN_SWI);
	insn.cond = cond;
	return insn;
}

struct insn decode_thumb(uint16_t opcode)
{
	bool bit_11 = opcode & BIT(11);

	switch (opcode >> 12) {
	case 0x4:
		if (bit_11)
			return transfer(true, REG_PC, field(opcode, 0, 7) * 4, 4, 1);
		return opcode & BIT(10) ? thumb_high_registers(opcode) : thumb_alu(opcode);
	case 0x5:
		return thumb_register_offset(opcode);
	case 0x6:
		return thumb_immediate_offset(opcode, 4);
	case 0x7:
		return thumb_immediate_offset(opcode, 1);
	case 0x8:
		return thumb_immediate_offset(opcode, 2);
	case 0x9:
		return transfer(bit_11, REG_SP, field(opcode, 0, 7) * 4, 4, 1);
	case 0xb:
		return thumb_stack(opcode);
	case 0xc:
		return block_transfer(bit_11, field(opcode, 8, 10), field(opcode, 0, 7), true,
				      false);
	case 0xd:
		return thumb_conditional(opcode);
	case 0xe:
		return bit_11 ? of_kind(INSN_UNDEFINED) : branch(field(opcode, 0, 10) == 0x7ff);
	case 0xf:
		return bit_11 ? timed(0, true) : of_kind(INSN_BL_PREFIX);
	default:
		return of_kind(INSN_PLAIN);
	}
}

bool condition_holds(unsigned cond, uint32_t cpsr)
{
	/* For each condition, a bit for each value of the flags NZCV. */
	static const uint16_t truth[] = {0xf0f0, 0x0f0f, 0xcccc, 0x3333, 0xff00,
					 0x00ff, 0xaaaa, 0x5555, 0x0c0c, 0xf3f3,
					 0xaa55, 0x55aa, 0x0a05, 0xf5fa, 0xffff};

	return truth[cond] & BIT(cpsr >> 28);
}
