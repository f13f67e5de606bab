/* The reset controller. */
#ifndef CHIP_RSTC_H
#define CHIP_RSTC_H

#include "chip/bus.h"

/* As in RSTC_SR. */
enum reset_cause {
	RESET_POWER_UP = 0,
	RESET_WATCHDOG = 2,
	RESET_SOFTWARE = 3,
	RESET_PIN = 4,
	RESET_CAUSES,
};

extern const struct block rstc_block;

/* The reset takes place between two instructions, in rstc_carry_out(). */
void rstc_request(enum reset_cause cause, bool processor, bool peripherals);
void rstc_carry_out(void);

void rstc_set_pin(bool asserted);
uint64_t rstc_count(enum reset_cause cause);

#endif
