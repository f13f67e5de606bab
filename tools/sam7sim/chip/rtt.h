/* The real-time timer. It runs from power-up, through every other reset. */
#ifndef CHIP_RTT_H
#define CHIP_RTT_H

#include "chip/bus.h"

extern const struct block rtt_block;

void rtt_power_up(void);

#endif
