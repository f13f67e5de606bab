/* The main() of every unit test: it runs the one TEST() that its argument names. */
#include "check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MAX_TESTS 256

static struct {
	const char *name;
	void (*run)(void);
} tests[MAX_TESTS];
static int test_count;

void check_register(const char *name, void (*test)(void))
{
	CHECK(test_count < MAX_TESTS);
	tests[test_count].name = name;
	tests[test_count++].run = test;
}

void check_fail(const char *file, int line, const char *format, ...)
{
	va_list arguments;

	fprintf(stderr, "%s:%d: check failed: ", file, line);
	va_start(arguments, format);
	vfprintf(stderr, format, arguments);
	va_end(arguments);
	fputc('\n', stderr);
	_Exit(EXIT_FAILURE);
}

int main(int argc, char **argv)
{
	for (int i = 0; argc == 2 && i < test_count; i++) {
		if (strcmp(tests[i].name, argv[1]) == 0) {
			tests[i].run();
			return EXIT_SUCCESS;
		}
	}
	fprintf(stderr, "usage: %s NAME, where this build has a TEST(NAME)\n", argv[0]);
	return EXIT_FAILURE;
}
