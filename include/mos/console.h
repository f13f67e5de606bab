/* The console (CONFIG_CONSOLE). Context: any, for all of these. */
#ifndef MOS_CONSOLE_H
#define MOS_CONSOLE_H

#include <mos/types.h>

/*
 * Sends @size bytes as they are. With CONFIG_CONSOLE_UART they are buffered, and a caller that may
 * wait sleeps while the buffer is full. Otherwise it polls the port and stays ready meanwhile.
 */
int mos_console_write(const void *data, size_t size);

/* As mos_io_read() on the console's port (CONFIG_CONSOLE_UART). Input is kept from boot on. */
int mos_console_read(void *buffer, size_t size, mos_ticks_t timeout);

/*
 * These keep other tasks' output out of several writes. They do not nest, and they do nothing
 * where the caller may not wait.
 */
void mos_console_lock(void);
void mos_console_unlock(void);

#endif
