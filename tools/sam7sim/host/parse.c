#include "host/parse.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DIGITS "0123456789"

static picos_t unit_of(const char *suffix)
{
	if (!*suffix || !strcmp(suffix, "s"))
		return SECOND;
	if (!strcmp(suffix, "ms"))
		return MILLISECOND;
	if (!strcmp(suffix, "us"))
		return MICROSECOND;
	return strcmp(suffix, "ns") ? 0 : NANOSECOND;
}

bool parse_time(const char *text, picos_t *time)
{
	size_t whole_digits = strspn(text, DIGITS);
	const char *fraction = text + whole_digits + (text[whole_digits] == '.');
	size_t fraction_digits = strspn(fraction, DIGITS);
	picos_t unit = unit_of(fraction + fraction_digits);
	uint64_t whole = strtoull(text, NULL, 10);

	if (!unit || !(whole_digits + fraction_digits) || whole > MAX_SECONDS * SECOND / unit)
		return false;
	*time = whole * unit;
	for (size_t i = 0; i < fraction_digits; i++) {
		unit /= 10;
		*time += (fraction[i] - '0') * unit;
	}
	return *time <= MAX_SECONDS * SECOND;
}

bool parse_number(const char *text, uint64_t limit, uint64_t *number)
{
	char *end;

	errno = 0;
	*number = strtoull(text, &end, strncmp(text, "0x", 2) ? 10 : 16);
	return isdigit((unsigned char)*text) && !*end && !errno && *number <= limit;
}
