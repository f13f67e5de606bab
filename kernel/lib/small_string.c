/*
 * The two functions that the compiler calls by itself, a tenth the size of the C library's and a
 * few times slower. An application can bring its own.
 */
#include <string.h>

__attribute__((weak)) void *memcpy(void *restrict to, const void *restrict from, size_t bytes)
{
	while (bytes--)
		((char *)to)[bytes] = ((const char *)from)[bytes];
	return to;
}

__attribute__((weak)) void *memset(void *to, int value, size_t bytes)
{
	while (bytes--)
		((char *)to)[bytes] = (char)value;
	return to;
}
