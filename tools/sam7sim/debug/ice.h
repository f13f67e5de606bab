/* EmbeddedICE: the two watch units, debug control and the debug communications channel. */
#ifndef DEBUG_ICE_H
#define DEBUG_ICE_H

#include "core/util.h"

#define DCC_FOR_CORE BIT(0)
#define DCC_FOR_HOST BIT(1)

/* The debugger's side, by register number. */
uint32_t ice_read(unsigned reg);
void ice_write(unsigned reg, uint32_t value);

/* Whether the core enters debug state instead of running the instruction at @address. */
bool ice_stops_at(uint32_t address, bool thumb);
void ice_watch_data(uint32_t address, unsigned size, unsigned count, bool writes);
bool ice_blocks_interrupts(void);
void ice_core_reset(void);

uint32_t ice_channel_status(void);
uint32_t ice_core_receive(void);
void ice_core_send(uint32_t word);

#endif
