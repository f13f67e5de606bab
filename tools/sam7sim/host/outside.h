/* Keeps in touch with the host during a run: signals, serial ports, JTAG and the wall clock. */
#ifndef HOST_OUTSIDE_H
#define HOST_OUTSIDE_H

#include <stdbool.h>

/* With @realtime, simulated time waits for the host's. Nothing else depends on the host's clock. */
void outside_start(bool realtime);

#endif
