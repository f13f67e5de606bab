/*
 * Tasks, a timer's callback and the idle hook make seeded random system calls with random
 * arguments. The protected kernel must stay up, lose no memory, and serve afterwards.
 */
#ifndef RANDOM_CALLS_H
#define RANDOM_CALLS_H

#include "kernel/call/calls.h"

#define MAX_ARGUMENTS 4

/* What an argument's type makes of it. The first are those of which values are remembered. */
enum sort {
	SEM,
	MUTEX,
	FLAGS,
	QUEUE,
	POOL,
	TIMER,
	WORK,
	STREAM,
	IO,
	PROGRAM,
	PID,
	BLOCK,
	REMEMBERED_SORTS,
	NAME = REMEMBERED_SORTS,
	ITEMS,
	GRANTED,
	POINTER,
	TICKS,
	FUNCTION,
	NUMBER,
	COMMAND,       /* of a device */
	OUTPUT = 0x80, /* added: a pointer to where the call stores one of that sort */
};

/* ---- supervisor.c ---- */

uint32_t below(uint32_t limit);
void fail(const char *what, uint32_t detail);

/* ---- arguments.c ---- */

enum sort sort_of(const char *type);
void remember(enum sort sort, uint32_t value);

/* Return: a value of that sort, valid or stale. If @wild, it may be anything at all. */
uint32_t draw(enum sort sort, bool wild);

/* Return: whether a call could rightly write to @address and so damage this test itself. */
bool is_the_tests_own(uint32_t address);

/* ---- caller.c ---- */

void calls_prepare(void);

/* Makes a call, often one near that of row *@last in the table, which it replaces. */
void call_at_random(unsigned int *last);

void calls_print(void);

#endif
