/* The watchdog. */
#ifndef CHIP_WDT_H
#define CHIP_WDT_H

#include "chip/bus.h"

/* The bits of WDT_MR that let it rest in these states of the core. */
enum wdt_pause {
	WDT_IN_DEBUG = BIT(28),
	WDT_IN_IDLE = BIT(29)
};

extern const struct block wdt_block;

void wdt_pause(enum wdt_pause state, bool entered);

/* It is a processor reset, not a peripheral one, that starts the watchdog afresh. */
void wdt_reset(void);

#endif
