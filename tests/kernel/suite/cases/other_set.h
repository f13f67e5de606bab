/* Work that is compiled once in each instruction set. */
#ifndef OTHER_SET_H
#define OTHER_SET_H

#include <stdint.h>

static inline uint32_t long_sum(void)
{
	volatile uint32_t sum = 1;

	for (uint32_t i = 0; i < 10000; i++)
		sum = sum * 31 + i;
	return sum;
}

/* Stores long_sum() at @result. */
void other_set_task(void *result);

#endif
