/* The levels of the pins as a value change dump, which waveform viewers open. */
#ifndef HOST_VCD_H
#define HOST_VCD_H

#include "core/util.h"

void vcd_open(const char *path, uint32_t levels);
void vcd_record(uint32_t levels, uint32_t changed);
void vcd_close(void);

#endif
