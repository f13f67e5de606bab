/* Unicorn, which executes the instructions, and the registers that it holds. */
#ifndef CORE_ENGINE_H
#define CORE_ENGINE_H

#include <unicorn/unicorn.h>

#include "core/decode.h"

#define PSR_MODE 0x1fu
#define PSR_THUMB BIT(5)
#define PSR_F BIT(6)
#define PSR_I BIT(7)

enum mode {
	MODE_USR = 0x10,
	MODE_FIQ = 0x11,
	MODE_IRQ = 0x12,
	MODE_SVC = 0x13,
	MODE_ABT = 0x17,
	MODE_UND = 0x1b,
	MODE_SYS = 0x1f,
};

/* After r0 to r15 and REG_NONE. */
enum {
	REG_CPSR = REG_NONE + 1,
	REG_SPSR,
	REG_COUNT
};

enum engine_exit {
	ENGINE_PAUSED,
	ENGINE_BAD_FETCH,
	ENGINE_BAD_INSTRUCTION,
};

extern uc_engine *engine;
extern const int engine_register_ids[REG_COUNT];

/* @before_instruction runs ahead of each one. It skips that one by writing the PC or pausing. */
void engine_init(uc_cb_hookcode_t before_instruction);

/* Runs from the PC. After a fault, the PC is that of the instruction at fault. */
enum engine_exit engine_run(void);

/* Unicorn forgets the request if the same hook also writes the PC. */
void engine_pause(void);

static inline uint32_t engine_get(unsigned reg)
{
	uint32_t value;

	uc_reg_read(engine, engine_register_ids[reg], &value);
	return value;
}

/* Bit 0 of a value for the PC selects Thumb, as for BX. */
static inline void engine_set(unsigned reg, uint32_t value)
{
	uc_reg_write(engine, engine_register_ids[reg], &value);
}

#endif
