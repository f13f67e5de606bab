/* The core in debug state, where it runs what the debugger shifts in, a clock at a time. */
#ifndef DEBUG_PIPELINE_H
#define DEBUG_PIPELINE_H

#include "core/util.h"

enum halt_cause {
	HALT_REQUEST,
	HALT_BREAKPOINT,
	HALT_WATCHPOINT
};

/* @address is that of the instruction that would have run next. */
void pipeline_halt(uint32_t address, enum halt_cause cause);
void pipeline_release(void);

/* Scan chain 1: what the core shows on its data bus, and one clock with what it is shown. */
uint32_t pipeline_data_out(void);
bool pipeline_stopped_by_watchpoint(void);
void pipeline_clock(uint32_t data_in, bool at_system_speed);

/* The JTAG instruction RESTART: runs one access on the real bus, or leaves debug state. */
void pipeline_restart(void);

#endif
