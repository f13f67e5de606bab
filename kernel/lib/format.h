/* The engine behind every printf. */
#ifndef KERNEL_LIB_FORMAT_H
#define KERNEL_LIB_FORMAT_H

#include <stdarg.h>
#include <stdint.h>

/* In the order of flag_characters[] in format.c. */
enum {
	FORMAT_LEFT = 1 << 0,
	FORMAT_PLUS = 1 << 1,
	FORMAT_SPACE = 1 << 2,
	FORMAT_ALTERNATE = 1 << 3,
	FORMAT_ZEROS = 1 << 4,
};

#define FORMAT_LOWER_CASE ('a' - 'A')

struct format {
	/* Takes one character. The only field that the user of format_print() sets. */
	void (*put)(struct format *out, char c);
	int count; /* characters put so far */

	/* The conversion in progress. */
	int width;
	int precision; /* negative if there is none */
	uint8_t flags;
	char conversion;
	char prefix[2]; /* a sign or "0x"; unused places are 0 */
};

/* Return: the number of characters put. */
int format_print(struct format *out, const char *text, va_list args);

/* For conversions. A field is: format_sign() if signed, format_open(), the body, format_close(). */
void format_put(struct format *out, char c);
void format_sign(struct format *out, int negative);
void format_open(struct format *out, int body_length);
void format_close(struct format *out);

void format_float(struct format *out, double value);

#endif
