#include "core/stop.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "core/cpu.h"
#include "core/timeline.h"

#define MAX_WARNINGS 20

enum stop_reason stop_reason;
bool stop_lenient;
const char *(*stop_describe)(uint32_t address);

static char message[200];

void stop(enum stop_reason reason)
{
	if (stop_reason == STOP_NONE)
		stop_reason = reason;
	timeline_alert();
}

/* One warning for each fault at each place is enough, and a flood helps nobody. */
static bool is_news(const char *format)
{
	static struct {
		const char *format;
		uint32_t pc;
	} seen[MAX_WARNINGS];
	static unsigned count;

	for (unsigned i = 0; i < count; i++)
		if (seen[i].format == format && seen[i].pc == cpu.pc)
			return false;
	if (count == MAX_WARNINGS)
		return false;
	seen[count].format = format;
	seen[count++].pc = cpu.pc;
	return true;
}

void violation(const char *format, ...)
{
	bool forgiven = stop_lenient || cpu.halted;
	char text[sizeof(message)];
	va_list args;

	if (stop_reason != STOP_NONE || (forgiven && !is_news(format)))
		return;
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	notice("%s: %s\n  at %s, after %.6f s", forgiven ? "warning" : "stopped", text,
	       cpu.halted ? "the debugger's request" : stop_describe(cpu.pc),
	       (double)timeline_now() / SECOND);
	if (!forgiven) {
		snprintf(message, sizeof(message), "%s", text);
		stop(STOP_VIOLATION);
	}
}

const char *violation_message(void)
{
	return message;
}

static void say(const char *format, va_list args)
{
	fputs("sam7sim: ", stderr);
	vfprintf(stderr, format, args);
	fputc('\n', stderr);
}

void notice(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
}

void fatal(const char *format, ...)
{
	va_list args;

	va_start(args, format);
	say(format, args);
	va_end(args);
	exit(STATUS_BAD_INPUT);
}

void *resize(void *block, size_t count, size_t size)
{
	void *resized = reallocarray(block, MAX(count, 1), size);

	if (!resized)
		fatal("out of memory");
	return resized;
}
