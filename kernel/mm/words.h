/* Filling and scanning memory a word at a time. Both open windows. */
#ifndef KERNEL_MM_WORDS_H
#define KERNEL_MM_WORDS_H

#include <stdint.h>

typedef uint32_t __attribute__((may_alias)) any_word;

/* Fills every word that starts from @start up to @end. */
void words_fill(void *start, const void *end, uint32_t value);

/* Return: the first word from @start that is not @value, or @end. */
const char *words_skip(const void *start, const void *end, uint32_t value);

#endif
