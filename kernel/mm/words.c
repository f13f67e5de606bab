/* Long runs of words, with interrupts let in on the way. */
#include "kernel/mm/words.h"
#include "kernel/window.h"

#define BYTES_PER_WINDOW 64

static void pace(const any_word *word)
{
	if ((uintptr_t)word % BYTES_PER_WINDOW == 0)
		window_open();
}

void words_fill(void *start, const void *end, uint32_t value)
{
	for (any_word *word = start; word < (const any_word *)end; pace(++word))
		*word = value;
}

const char *words_skip(const void *start, const void *end, uint32_t value)
{
	const any_word *word = start;

	while (word != end && *word == value)
		pace(++word);
	return (const char *)word;
}
