/* The console (CONFIG_CONSOLE). Context: any, for all of these. */
#ifndef MOS_CONSOLE_H
#define MOS_CONSOLE_H

#include <mos/types.h>

/* Sends @size bytes as they are. It polls the port: the caller stays ready meanwhile. */
int mos_console_write(const void *data, size_t size);

/*
 * These keep other tasks' output out of several writes. They do not nest, and they do nothing
 * where the caller may not wait.
 */
void mos_console_lock(void);
void mos_console_unlock(void);

#endif
