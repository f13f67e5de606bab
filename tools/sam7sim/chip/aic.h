/* The advanced interrupt controller. */
#ifndef CHIP_AIC_H
#define CHIP_AIC_H

#include "chip/bus.h"

/* The blocks that share source 1. */
enum system_source {
	SYS_PIT,
	SYS_DBGU,
	SYS_RTT,
	SYS_WDT,
	SYS_RSTC,
	SYS_PMC,
	SYS_EFC
};

extern const struct block aic_block;

/* @high is an internal source's request, or the level of an interrupt pin. */
void aic_set_input(unsigned id, bool high);
void aic_set_system(enum system_source source, bool requesting);

/* Whether an interrupt would end processor idle. */
bool aic_wakes_core(void);

#endif
