#include "format.h"

#include <mos/console.h>
#include <mos/printf.h>

struct buffer_format {
	struct format format; /* first, so that put_buffer() finds the rest */
	char *buffer;
	size_t size;
};

static void put_buffer(struct format *format, char c)
{
	struct buffer_format *out = (struct buffer_format *)format;

	if ((size_t)format->count < out->size)
		out->buffer[format->count] = c;
}

int mos_vsnprintf(char *buffer, size_t size, const char *format, va_list args)
{
	struct buffer_format out;

	out.format.put = put_buffer;
	out.buffer = buffer;
	out.size = size;

	int length = format_print(&out.format, format, args);

	if (size)
		buffer[(size_t)length < size ? (size_t)length : size - 1] = '\0';
	return length;
}

int mos_snprintf(char *buffer, size_t size, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	int length = mos_vsnprintf(buffer, size, format, args);
	va_end(args);
	return length;
}

#ifdef CONFIG_CONSOLE
static void put_console(struct format *format, char c)
{
	(void)format;
	mos_console_write(&c, 1);
}

int mos_vprintf(const char *format, va_list args)
{
	struct format out;

	out.put = put_console;
	mos_console_lock();
	format_print(&out, format, args);
	mos_console_unlock();
	return out.count;
}
#else
int mos_vprintf(const char *format, va_list args)
{
	(void)format;
	(void)args;
	return 0;
}
#endif

int mos_printf(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	int length = mos_vprintf(format, args);
	va_end(args);
	return length;
}
