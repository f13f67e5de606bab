/* The levels of the pins as a value change dump, which waveform viewers open. */
#ifndef HOST_VCD_H
#define HOST_VCD_H

void vcd_open(const char *path);
void vcd_close(void);

#endif
