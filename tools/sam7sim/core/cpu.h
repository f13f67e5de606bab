/* The ARM7TDMI around Unicorn: cycles, exceptions, and the reasons not to run. */
#ifndef CORE_CPU_H
#define CORE_CPU_H

#include "core/util.h"

/* Why every instruction needs a closer look. Any of these slows the simulation. */
enum cpu_watcher {
	WATCH_PROFILE = BIT(0),
	WATCH_FLASH = BIT(1),
	WATCH_DEBUG = BIT(2),
};

extern struct cpu {
	uint32_t pc; /* of the instruction last begun */
	uint64_t instructions;
	uint64_t idle_cycles;
	unsigned wait_states;
	uint32_t requests; /* PSR_I and PSR_F, for the lines that are asserted */
	unsigned watchers;
	bool asleep;   /* the PMC has stopped its clock */
	bool halted;   /* in debug state */
	bool in_reset; /* a reset is due or being held */
} cpu;

/* cpu_run() also returns when @called_away says so, which is asked after a timeline_alert(). */
void cpu_init(bool (*called_away)(void));
void cpu_reset(void);

/* Executes until the core can run no longer or the run stops. */
void cpu_run(void);

void cpu_set_requests(bool irq, bool fiq);
void cpu_set_watcher(enum cpu_watcher watcher, bool on);

/* Leaves debug state at @address, in the state that the CPSR gives. */
void cpu_resume(uint32_t address);

/* Enters abort mode, as after a data access by the instruction at @address. */
void cpu_data_abort(uint32_t address);

static inline bool cpu_can_run(void)
{
	return !cpu.asleep && !cpu.halted && !cpu.in_reset;
}

#endif
