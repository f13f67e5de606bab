#include "format.h"
#include "constant.h"

#include <limits.h>
#include <stdbool.h>
#include <stddef.h>

#define MAX_DIGITS 22 /* of 64 bits in octal */

/* Widths and precisions stop here, so that no sum of them overflows. */
#define MAX_FIELD (INT_MAX / 16)

/* These share their caller's frame: each call level costs stack that small tasks do not have. */
#define FLAT static inline __attribute__((always_inline))

DROPPABLE_STRING(flag_characters, "-+ #0");
DROPPABLE_STRING(null_text, "(null)");

void format_put(struct format *out, char c)
{
	out->put(out, c);
	out->count++;
}

void format_sign(struct format *out, int negative)
{
	if (negative)
		out->prefix[0] = '-';
	else if (out->flags & FORMAT_PLUS)
		out->prefix[0] = '+';
	else if (out->flags & FORMAT_SPACE)
		out->prefix[0] = ' ';
}

FLAT void pad(struct format *out, char c)
{
	for (; out->width > 0; out->width--)
		format_put(out, c);
}

void format_open(struct format *out, int body_length)
{
	out->width -= body_length + !!out->prefix[0] + !!out->prefix[1];
	if (!(out->flags & (FORMAT_LEFT | FORMAT_ZEROS)))
		pad(out, ' ');
	if (out->prefix[0])
		format_put(out, out->prefix[0]);
	if (out->prefix[1])
		format_put(out, out->prefix[1]);
	if (!(out->flags & FORMAT_LEFT))
		pad(out, '0');
}

void format_close(struct format *out)
{
	pad(out, ' ');
}

/*
 * Writes the digits of @value, lowest first, and returns their number (none for 0). It doubles
 * the digits once for each bit, because dividing would link a large library routine.
 */
static __attribute__((noinline)) int to_digits(uint8_t *digits, unsigned base, uint64_t value)
{
	int count = 0;

	for (int bits = 64; bits > 0; bits--, value += value) {
		unsigned carry = (unsigned)(value >> 63);

		for (int i = 0; i < count; i++) {
			unsigned doubled = 2u * digits[i] + carry;

			carry = doubled >= base;
			digits[i] = (uint8_t)(carry ? doubled - base : doubled);
		}
		if (carry)
			digits[count++] = 1;
	}
	return count;
}

FLAT void put_integer(struct format *out, unsigned base, uint64_t value)
{
	uint8_t digits[MAX_DIGITS];
	int count = to_digits(digits, base, value);

	if (out->precision < 0)
		out->precision = 1;
	else
		out->flags &= (uint8_t)~FORMAT_ZEROS;
	if (out->precision < count)
		out->precision = count;
	if (base == 8 && (out->flags & FORMAT_ALTERNATE) && out->precision == count)
		out->precision++;
	if (out->conversion == 'p' || (base == 16 && (out->flags & FORMAT_ALTERNATE) && count)) {
		out->prefix[0] = '0';
		out->prefix[1] = 'X' | (out->conversion & FORMAT_LOWER_CASE);
	}

	format_open(out, out->precision);
	while (out->precision-- > 0) {
		int digit = out->precision < count ? digits[out->precision] : 0;

		if (digit > 9)
			digit += 'A' - 10 - '0' + (out->conversion & FORMAT_LOWER_CASE);
		format_put(out, (char)('0' + digit));
	}
}

FLAT void put_string(struct format *out, const char *text)
{
	int length = 0;

	if (!text)
		text = null_text;
	while (length != out->precision && text[length])
		length++;
	format_open(out, length);
	while (length--)
		format_put(out, *text++);
}

/* Takes an integer of @size bytes, and moves its sign, if it has one, into the prefix. */
FLAT uint64_t take_magnitude(struct format *out, unsigned size, bool is_signed, va_list *args)
{
	uint64_t value;

	if (size > sizeof(int)) {
		value = va_arg(*args, unsigned long long);
	} else {
		unsigned spare = CHAR_BIT * (unsigned)(sizeof(int) - size);
		unsigned top = va_arg(*args, unsigned) << spare;

		value = is_signed ? (uint64_t)((int)top >> spare) : top >> spare;
	}
	if (!is_signed)
		return value;

	bool negative = value >> 63;

	format_sign(out, negative);
	return negative ? -value : value;
}

FLAT void put_float(struct format *out, unsigned size, va_list *args)
{
	double value = size > sizeof(long long) ? (double)va_arg(*args, long double)
						: va_arg(*args, double);

#ifdef CONFIG_PRINTF_FLOAT
	if ((out->conversion | FORMAT_LOWER_CASE) != 'a') {
		format_float(out, value);
		return;
	}
#endif
	(void)value;
	format_open(out, 1);
	format_put(out, '?');
}

/* Return: whether the conversion is known. */
FLAT bool convert(struct format *out, unsigned size, va_list *args)
{
	char conversion = out->conversion;
	char lower = conversion | FORMAT_LOWER_CASE;
	bool is_signed = conversion == 'd' || conversion == 'i';
	unsigned base = 0;

	if (is_signed || conversion == 'u')
		base = 10;
	else if (conversion == 'o')
		base = 8;
	else if (lower == 'x' || conversion == 'p')
		base = 16;

	if (base) {
		size = conversion == 'p' ? sizeof(void *) : size;
		put_integer(out, base, take_magnitude(out, size, is_signed, args));
	} else if (conversion == 's') {
		put_string(out, va_arg(*args, const char *));
	} else if (conversion == 'c') {
		format_open(out, 1);
		format_put(out, (char)va_arg(*args, int));
	} else if (lower == 'a' || (lower >= 'e' && lower <= 'g')) {
		put_float(out, size, args);
	} else if (conversion == 'n') {
		(void)va_arg(*args, void *);
	} else {
		return false;
	}
	format_close(out);
	return true;
}

static const char *parse_number(const char *text, int *result, va_list *args)
{
	int value = 0;

	if (*text == '*') {
		value = va_arg(*args, int);
		text++;
	} else {
		for (; *text >= '0' && *text <= '9'; text++)
			if (value < MAX_FIELD)
				value = 10 * value + (*text - '0');
	}
	*result = value > MAX_FIELD ? MAX_FIELD : value < -MAX_FIELD ? -MAX_FIELD : value;
	return text;
}

/* Parses flags, width and precision. */
FLAT const char *parse_field(struct format *out, const char *text, va_list *args)
{
	out->flags = 0;
	out->prefix[0] = out->prefix[1] = 0;
	for (unsigned i = 0; flag_characters[i];) {
		if (*text == flag_characters[i]) {
			out->flags |= (uint8_t)(1 << i);
			text++;
			i = 0;
		} else {
			i++;
		}
	}
	text = parse_number(text, &out->width, args);
	if (out->width < 0) {
		out->width = -out->width;
		out->flags |= FORMAT_LEFT;
	}
	out->precision = -1;
	return *text == '.' ? parse_number(text + 1, &out->precision, args) : text;
}

FLAT const char *parse_size(const char *text, unsigned *size)
{
	for (*size = sizeof(int);; text++) {
		if (*text == 'h')
			*size = *size == sizeof(int) ? sizeof(short) : sizeof(char);
		else if (*text == 'j' || (*text == 'l' && text[-1] == 'l'))
			*size = sizeof(long long);
		else if (*text == 'l' || *text == 'z' || *text == 't')
			*size = sizeof(long);
		else if (*text == 'L')
			*size = sizeof(long double);
		else
			return text;
	}
}

_Static_assert(sizeof(size_t) == sizeof(long) && sizeof(ptrdiff_t) == sizeof(long),
	       "z and t are read as l");

int format_print(struct format *out, const char *text, va_list args)
{
	va_list rest;

	va_copy(rest, args);
	out->count = 0;
	for (; *text; text++) {
		if (*text == '%' && text[1] == '%') {
			text++;
		} else if (*text == '%') {
			unsigned size;
			const char *last = parse_size(parse_field(out, text + 1, &rest), &size);

			out->conversion = *last;
			if (convert(out, size, &rest)) {
				text = last;
				continue;
			}
		}
		format_put(out, *text);
	}
	va_end(rest);
	return out->count;
}
