/* The power management controller: oscillator, PLL, master clock, clock gates and idle. */
#ifndef CHIP_PMC_H
#define CHIP_PMC_H

#include "chip/bus.h"

extern const struct block pmc_block;

bool pmc_clock_is_on(unsigned id);
void pmc_wake_core(void);

/* The cycles for which the clock of a peripheral has been on since power-up. */
uint64_t pmc_clocked_cycles(unsigned id);

#endif
