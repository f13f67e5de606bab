/* The less usual entry points and arguments of the library. */
#include "checks.h"

#include <errno.h>
#include <mos/fifo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_lists(const char *format, ...)
{
	char text[8];
	va_list args, again;

	va_start(args, format);
	va_copy(again, args);
	CHECK(vsprintf(text, format, again) == 2 && strcmp(text, " 1") == 0);
	va_end(again);
	va_copy(again, args);
	CHECK(vprintf(format, again) == 2);
	va_end(again);
	(void)va_arg(args, int);
	CHECK(vfprintf(stderr, format, args) == 2);
	va_end(args);
}

static void streams(void)
{
	static char buffer[BUFSIZ];

	setbuf(stdout, buffer);
	CHECK(setvbuf(stdout, buffer, _IOFBF, sizeof(buffer)) == 0);
	CHECK(fputs("streams", stdout) >= 0 && fflush(stdout) == 0);
	print_lists(" %d", 1, 2);
	CHECK(fwrite("unseen", 0, 6, stdout) == 0);
	CHECK(fputc(0x100 + '\n', stdout) == '\n');
	CHECK(!buffer[0]);
}

static void blocks(void)
{
#ifdef CONFIG_HEAP_NONE
	CHECK(!realloc(NULL, 16) && !calloc(2, 8));
#else
	static char not_a_block[16];
	char *volatile foreign = not_a_block + 8;
	char *volatile block = realloc(NULL, 16);
	char *const first = block;

	block = realloc(block, 8);
	CHECK(block && block == first);
	block = realloc(block, 0);
	CHECK(!block);
	block = realloc(foreign, 64);
	CHECK(!block);
	free(block);

	block = _calloc_r(NULL, 2, 8);
	CHECK(block == first && !block[15]);
	block[15] = 'k';
	block = _realloc_r(NULL, block, 64);
	CHECK(block && block[15] == 'k');
	_free_r(NULL, block);
	block = malloc(16);
	CHECK(block == first);
	free(block);
#endif
}

static void fifo(void)
{
	struct mos_fifo pair;
	short storage[2], item = 0;
	volatile size_t depth = 0;

	CHECK(mos_fifo_init(&pair, storage, sizeof(item), depth) == -EINVAL);
	depth = 2;
	CHECK(mos_fifo_init(&pair, storage, sizeof(item), depth) == 0);
	for (short round = 1; round < 4; round++) {
		CHECK(mos_fifo_put(&pair, &round) == 0);
		CHECK(mos_fifo_put(&pair, &(short){-1}) == 0);
		CHECK(mos_fifo_put(&pair, &round) == -EAGAIN);
		CHECK(mos_fifo_peek(&pair, &item) == 0 && item == round);
		CHECK(mos_fifo_get(&pair, &item) == 0 && item == round);
		CHECK(mos_fifo_get(&pair, &item) == 0 && item == -1);
		CHECK(mos_fifo_get(&pair, &item) == -EAGAIN);
	}
}

void check_edges(void)
{
	streams();
	blocks();
	fifo();
}
