/* The periodic interval timer. */
#ifndef CHIP_PIT_H
#define CHIP_PIT_H

#include "chip/bus.h"

extern const struct block pit_block;

/* It does not count while the core is in debug state. */
void pit_freeze(bool frozen);

#endif
