/* A small shell (CONFIG_SHELL). It runs in the calling task, and answers on the console. */
#ifndef MOS_SHELL_H
#define MOS_SHELL_H

#include <mos/program.h>

/* Enough data for a task that runs the shell, in every heap mode. */
#define MOS_SHELL_DATA_BYTES MOS_DATA_FOR_STACK(1024)

/**
 * mos_shell_run() - read, echo and carry out lines
 *
 * @source gives the input, as mos_console_read() does.
 *
 * Context: a task that may wait.
 * Return: the first error of @source.
 */
int mos_shell_run(int (*source)(void *buffer, size_t size, mos_ticks_t timeout));

#endif
