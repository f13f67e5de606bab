/* The user's terminal, and pseudo-terminals that stand in for serial ports. */
#ifndef HOST_TERMINAL_H
#define HOST_TERMINAL_H

#include <stdbool.h>

/* Passes keys on one by one until exit. False if standard input is not ours to read. */
bool terminal_take_input(void);

/* Returns our end. Holding @far_end open lets readers come and go. */
int terminal_open_pty(int *far_end);

/* Closing would discard what has not been read, so wait for as long as the reader gets on. */
void terminal_drain_pty(int far_end, int patience_ms);

#endif
