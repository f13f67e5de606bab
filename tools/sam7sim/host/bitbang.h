/* The JTAG connector, as a server for OpenOCD's remote_bitbang adapter. */
#ifndef HOST_BITBANG_H
#define HOST_BITBANG_H

#include <stdbool.h>

/* On loopback only. Port 0 takes any that is free. Standard error tells which. */
void bitbang_listen(unsigned port);

/* Waits for at most @timeout_ms, and no longer than until the debugger sends something. */
void bitbang_wait(int timeout_ms);

bool bitbang_has_work(void);

/* Carries out commands, up to one after which the core must have time to run. */
void bitbang_work(void);

#endif
