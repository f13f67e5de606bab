/* Calls the C library as an ordinary program would. test_libc.py reads what it prints. */
#define _POSIX_C_SOURCE 200809L

#include "checks.h"

#include <assert.h>
#include <inttypes.h>
#include <limits.h>
#include <mos/mos.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Volatile, so that the compiler cannot work the results out by itself. */
static volatile size_t huge = SIZE_MAX / 2 + 2;
static const char *volatile word = "word";
static volatile double third = 1.0 / 3;

static void print(void)
{
	char text[24];

	printf("plain\n");
	printf("%s\n", word);
	printf("%c", word[0]);
	putchar('x');
	putc('y', stdout);
	fputs(word, stderr);
	fwrite("z\n", 1, 2, stdout);
	fflush(stdout);
	fprintf(stderr, "%d %llu %" PRIx32 " %zu\n", -1, ULLONG_MAX, UINT32_MAX, sizeof(text));
	sprintf(text, "%5s|%hhd", word, (signed char)200);
	puts(text);
	printf("%d ", snprintf(text, 4, "%s%s", word, word));
	puts(text);
	printf("%d %.3f %d\n", 1, third, 2);
}

static void allocate(void)
{
	char *copy = strdup(word);
	char *dirty = malloc(40);

	if (!copy || !dirty) {
		puts("no heap");
		free(copy);
		free(dirty);
		return;
	}
	memset(dirty, 'd', 40);
	mos_console_write(dirty, 1);
	free(dirty);

	char *volatile clean = calloc(5, 8);
	char *volatile grown = realloc(copy, 100);
	void *volatile refused[] = {calloc(huge, 2), realloc(grown, huge)};

	printf(" %s %d %d %d\n", grown, clean[39], !refused[0], !refused[1]);
	free(clean);
	free(grown);
}

static void exits(void *unused)
{
	(void)unused;
	exit(1);
}

static void asserts(void *unused)
{
	(void)unused;
	assert(huge == 0);
}

MOS_PROGRAM_DEFINE(quitter, exits, 1, 1024);
MOS_PROGRAM_DEFINE(doubter, asserts, 1, 1024);

static void use_library(void *unused)
{
	(void)unused;
	print();
	allocate();
	check_formats();
	check_edges();
	mos_task_spawn(&quitter, NULL);
	mos_task_spawn(&doubter, NULL);
	mos_task_sleep(MOS_MS(50));
	printf("faults %d\ndone\n", mos_fault_count());
}

MOS_PROGRAM_DEFINE(user, use_library, 1, 2048);

void mos_root(void)
{
	mos_task_spawn(&user, NULL);
}
