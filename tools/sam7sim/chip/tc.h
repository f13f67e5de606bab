/* The three timer/counter channels. */
#ifndef CHIP_TC_H
#define CHIP_TC_H

#include "chip/bus.h"

#define TC_CHANNELS 3

extern const struct block tc_blocks[TC_CHANNELS], tc_common_block;

void tc_clock_changed(void);

#endif
