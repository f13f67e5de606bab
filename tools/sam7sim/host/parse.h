/* Numbers and times as users write them. */
#ifndef HOST_PARSE_H
#define HOST_PARSE_H

#include "core/timeline.h"

#define MAX_SECONDS 1000000

/* A decimal number with an optional unit: s, the default, ms, us or ns. At most MAX_SECONDS. */
bool parse_time(const char *text, picos_t *time);

/* Decimal, or hexadecimal after 0x. */
bool parse_number(const char *text, uint64_t limit, uint64_t *number);

#endif
