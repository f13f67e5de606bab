/*
 * What the targets share. Each includes the source files that it tests, so that it can see their
 * static data and reset it: a case must not depend on those before it.
 */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define REQUIRE(property) ((property) ? (void)0 : broken(__FILE__, __LINE__, #property))

static inline _Noreturn void broken(const char *file, int line, const char *property)
{
	fprintf(stderr, "%s:%d: broken property: %s\n", file, line, property);
	abort();
}

/* What is left of the case. */
static struct {
	const uint8_t *next;
	size_t left;
} input;

/* After its end, a case goes on with zeros. */
static inline uint8_t input_byte(void)
{
	if (!input.left)
		return 0;
	input.left--;
	return *input.next++;
}

static inline unsigned int input_halfword(void)
{
	unsigned int low = input_byte();

	return low | input_byte() << 8;
}

/* Return: a block of exactly @size bytes, so that the sanitizer sees any access beyond them. */
static inline void *input_block(size_t size)
{
	uint8_t *block = malloc(size);

	REQUIRE(block);
	for (size_t i = 0; i < size; i++)
		block[i] = input_byte();
	return block;
}

static void run_case(void);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	input.next = data;
	input.left = size;
	run_case();
	return 0;
}

#endif
