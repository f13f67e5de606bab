/*
 * Formatted output that never allocates and needs little stack.
 *
 * Conversions: d i u o x X c s p %, with the flags - + space # 0, a width and a precision (either
 * may be *), and the sizes hh h l ll z t j. With CONFIG_PRINTF_FLOAT also f F e E g G; without it
 * they print "?", as a and A always do. %n stores nothing. Anything else is printed as it stands.
 */
#ifndef MOS_PRINTF_H
#define MOS_PRINTF_H

#include <stdarg.h>
#include <stddef.h>

#define MOS_PRINTF_LIKE(text, first) __attribute__((format(__printf__, text, first)))

/**
 * mos_printf() - write to the console, in one piece that other tasks cannot cut into
 *
 * Context: any. A handler cannot wait for its turn, so its text may cut into a task's.
 * Return: the number of characters, which is 0 if the system has no console.
 */
int mos_printf(const char *format, ...) MOS_PRINTF_LIKE(1, 2);
int mos_vprintf(const char *format, va_list args) MOS_PRINTF_LIKE(1, 0);

/**
 * mos_snprintf() - write at most @size bytes to @buffer, the terminator included
 *
 * Context: any.
 * Return: the length of the whole text. If that is @size or more, the text was cut short.
 */
int mos_snprintf(char *buffer, size_t size, const char *format, ...) MOS_PRINTF_LIKE(3, 4);
int mos_vsnprintf(char *buffer, size_t size, const char *format, va_list args)
	MOS_PRINTF_LIKE(3, 0);

#endif
