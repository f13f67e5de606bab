/* For the simulator's parsers, which exit on bad input and leave their memory to the system. */
#ifndef TESTS_FUZZ_SIMULATOR_H
#define TESTS_FUZZ_SIMULATOR_H

#include "fuzz.h"

#include "core/stop.h"

#include <setjmp.h>
#include <stdarg.h>

#define ACCEPTS(call) (setjmp(refused) ? false : ((call), true))

static jmp_buf refused;
static const char *file_name;
static void *blocks[1 << 12];
static size_t block_count;

/* A refusal is one line that names the file. */
void fatal(const char *format, ...)
{
	char text[1000];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	REQUIRE(!strncmp(text, file_name, strlen(file_name)) && text[strlen(file_name)] == ':');
	for (const char *c = text; *c; c++)
		REQUIRE((unsigned char)*c >= ' ');
	longjmp(refused, 1);
}

static inline void **place_of(const void *block)
{
	for (size_t i = 0; i < block_count; i++)
		if (blocks[i] == block)
			return &blocks[i];
	REQUIRE(!block && block_count < ARRAY_SIZE(blocks));
	return &blocks[block_count++];
}

void *resize(void *block, size_t count, size_t size)
{
	void **place = place_of(block);

	*place = reallocarray(block, MAX(count, 1), size);
	REQUIRE(*place);
	return *place;
}

static inline void release(void *block)
{
	*place_of(block) = NULL;
	free(block);
}

static inline void release_all(void)
{
	for (; block_count; block_count--) {
		free(blocks[block_count - 1]);
		blocks[block_count - 1] = NULL;
	}
}

/* As file_read() returns them. */
static inline char *file_contents(const void *bytes, size_t size)
{
	char *copy = memcpy(resize(NULL, size + 1, 1), bytes, size);

	copy[size] = '\0';
	return copy;
}

#define free release

#endif
