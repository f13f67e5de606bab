/* The JTAG test access port of the ARM7TDMI and its scan chains. */
#ifndef DEBUG_TAP_H
#define DEBUG_TAP_H

#include <stdbool.h>

void tap_reset(void);
void tap_rising_edge(bool tms, bool tdi);
bool tap_tdo(void);

#endif
