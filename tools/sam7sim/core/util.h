/* Small things that every file needs. */
#ifndef CORE_UTIL_H
#define CORE_UTIL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define BIT(n) (1u << (n))
#define KIB 1024u
#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))
#define MIN(a, b) ((a) < (b) ? (a) : (b))
#define MAX(a, b) ((a) > (b) ? (a) : (b))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define PRINTF_LIKE(n) __attribute__((format(printf, n, n + 1)))

/* Bits @low to @high of @word, both included. */
static inline uint32_t field(uint32_t word, unsigned low, unsigned high)
{
	return (word >> low) & (UINT32_MAX >> (31 - high + low));
}

static inline uint32_t with_bits(uint32_t word, uint32_t bits, bool set)
{
	return set ? word | bits : word & ~bits;
}

static inline uint32_t rotate_right(uint32_t word, unsigned amount)
{
	return word >> (amount & 31) | word << (-amount & 31);
}

#endif
