/* How a run ends, and the simulator's own messages, all of which go to standard error. */
#ifndef CORE_STOP_H
#define CORE_STOP_H

#include "core/util.h"

enum stop_reason {
	STOP_NONE,
	STOP_TIME,
	STOP_UNTIL,
	STOP_SIGNAL,
	STOP_CLOSED,
	STOP_SCRIPT,
	STOP_POWER_CUT,
	STOP_VIOLATION,
};

enum exit_status {
	STATUS_OK,
	STATUS_VIOLATION,
	STATUS_BAD_INPUT,
	STATUS_TEXT_NOT_SEEN,
};

extern enum stop_reason stop_reason;
extern bool stop_lenient;
extern const char *(*stop_describe)(uint32_t address); /* names the place of a violation */

/* Ends the run before the next instruction. The first reason counts. */
void stop(enum stop_reason reason);

/* The firmware did what silicon would punish quietly. Callers carry on as silicon would. */
void violation(const char *format, ...) PRINTF_LIKE(1);

/* What stopped the run, or an empty string. */
const char *violation_message(void);

void notice(const char *format, ...) PRINTF_LIKE(1);

/* Bad input, or a failure of the host: exits with STATUS_BAD_INPUT. */
_Noreturn void fatal(const char *format, ...) PRINTF_LIKE(1);

/* As realloc(), but it does not return without the memory. */
void *resize(void *block, size_t count, size_t size);

#endif
