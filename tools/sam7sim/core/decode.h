/*
 * What the cycle model must know of an ARMv4T instruction. Unicorn executes it; this only says
 * what it costs, which memory it touches and whether an ARM7TDMI has it at all.
 */
#ifndef CORE_DECODE_H
#define CORE_DECODE_H

#include "core/util.h"

#define REG_SP 13
#define REG_LR 14
#define REG_PC 15
#define REG_NONE 16
#define COND_ALWAYS 14

enum insn_kind {
	INSN_PLAIN, /* one cycle whether or not its condition holds */
	INSN_TIMED, /* nothing but @extra and @jumps to take care of */
	INSN_ACCESS,
	INSN_MULTIPLY,
	INSN_MULTIPLY_UNSIGNED,
	INSN_MSR,
	INSN_EXCEPTION_RETURN,
	INSN_BL_PREFIX,
	INSN_SWI,
	INSN_DCC,
	INSN_UNDEFINED,
};

struct insn {
	uint8_t kind;
	uint8_t cond;
	uint8_t extra;      /* cycles after the first, without wait states and pipeline refill */
	uint8_t fetch_mask; /* all ones if its fetch pays the wait states of the flash */
	bool valid : 1;
	bool executed : 1; /* since it was last translated */
	bool thumb : 1;
	bool in_flash : 1;
	bool jumps : 1;
	bool loads : 1;
	bool stores : 1;
	bool subtracts_index : 1;
	bool post_indexed : 1;
	bool writes_back : 1;
	bool stores_pc : 1;
	bool restores_cpsr : 1;
	bool user_bank : 1;
	uint8_t base;   /* register of the address, or of the multiplier */
	uint8_t index;  /* register added to the address, or REG_NONE */
	uint8_t shift;  /* of the index: bits 5 to 11 of the ARM encoding */
	uint8_t size;   /* bytes in one transfer */
	uint8_t count;  /* transfers */
	int16_t offset; /* from the base to the lowest address */
	int16_t step;   /* what write-back adds to the base */
};

struct insn decode_arm(uint32_t opcode);
struct insn decode_thumb(uint16_t opcode);

/* A bit for each register that an ARM instruction names. */
uint32_t decode_arm_registers(uint32_t opcode);

bool condition_holds(unsigned cond, uint32_t cpsr);

#endif
