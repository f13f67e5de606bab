/* The output half of <stdio.h>. There are no files and no buffers: every stream is the console. */
#include "libc.h"

#include <mos/console.h>
#include <mos/printf.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

/* The text may lie in another task's region, which the caller can read but not pass to a call. */
static void write_console(const void *data, size_t size, bool end_line)
{
#ifdef CONFIG_CONSOLE
	char piece[16];

	mos_console_lock();
	for (size_t done = 0, count; done < size; done += count) {
		count = size - done < sizeof(piece) ? size - done : sizeof(piece);
		memcpy(piece, (const char *)data + done, count);
		mos_console_write(piece, count);
	}
	piece[0] = '\n';
	if (end_line)
		mos_console_write(piece, 1);
	mos_console_unlock();
#endif
}

LIBC_ENTRY int(putchar)(int c)
{
	unsigned char byte = (unsigned char)c;

	write_console(&byte, 1, false);
	return byte;
}

LIBC_ENTRY int fputc(int c, FILE *stream)
{
	return (putchar)(c);
}

LIBC_ENTRY int(putc)(int c, FILE *stream)
{
	return (putchar)(c);
}

LIBC_ENTRY int puts(const char *text)
{
	write_console(text, strlen(text), true);
	return 0;
}

LIBC_ENTRY int fputs(const char *text, FILE *stream)
{
	write_console(text, strlen(text), false);
	return 0;
}

LIBC_ENTRY size_t fwrite(const void *data, size_t size, size_t count, FILE *stream)
{
	write_console(data, size * count, false);
	return size ? count : 0;
}

LIBC_ENTRY int fflush(FILE *stream)
{
	return 0;
}

LIBC_ENTRY void setbuf(FILE *stream, char *buffer)
{
}

LIBC_ENTRY int setvbuf(FILE *stream, char *buffer, int mode, size_t size)
{
	return 0;
}

LIBC_ENTRY int vprintf(const char *format, va_list args)
{
	return mos_vprintf(format, args);
}

LIBC_ENTRY int vfprintf(FILE *stream, const char *format, va_list args)
{
	return mos_vprintf(format, args);
}

LIBC_ENTRY int vsnprintf(char *buffer, size_t size, const char *format, va_list args)
{
	return mos_vsnprintf(buffer, size, format, args);
}

LIBC_ENTRY int vsprintf(char *buffer, const char *format, va_list args)
{
	return mos_vsnprintf(buffer, SIZE_MAX, format, args);
}

/* The body of a variadic function that hands `format` and `args` on. */
#define RETURN_WITH_ARGS(call)                                                                     \
	va_list args;                                                                              \
	va_start(args, format);                                                                    \
	int length = call;                                                                         \
	va_end(args);                                                                              \
	return length

LIBC_ENTRY int printf(const char *format, ...)
{
	RETURN_WITH_ARGS(mos_vprintf(format, args));
}

LIBC_ENTRY int fprintf(FILE *stream, const char *format, ...)
{
	RETURN_WITH_ARGS(mos_vprintf(format, args));
}

LIBC_ENTRY int snprintf(char *buffer, size_t size, const char *format, ...)
{
	RETURN_WITH_ARGS(mos_vsnprintf(buffer, size, format, args));
}

LIBC_ENTRY int sprintf(char *buffer, const char *format, ...)
{
	RETURN_WITH_ARGS(mos_vsnprintf(buffer, SIZE_MAX, format, args));
}

/* newlib's integer-only forms, which the library itself calls. */
int iprintf(const char *format, ...) LIBC_ALIAS(printf);
int fiprintf(FILE *stream, const char *format, ...) LIBC_ALIAS(fprintf);
int sniprintf(char *buffer, size_t size, const char *format, ...) LIBC_ALIAS(snprintf);
int siprintf(char *buffer, const char *format, ...) LIBC_ALIAS(sprintf);
