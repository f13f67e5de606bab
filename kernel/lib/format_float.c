/*
 * %f, %e and %g without floating-point arithmetic: the number is built in decimal by doubling and
 * halving. Seventeen significant digits, enough to tell any two doubles apart, come out right.
 * Digits past the 24th are printed as 0.
 */
#include "format.h"

#include <stdbool.h>

#define DIGITS 24
#define FRACTION_BITS 52
#define EXPONENT_MASK 0x7ff
#define EXPONENT_BIAS 1023

/* The value is digit[0].digit[1]digit[2]... times ten to the power of exponent. */
struct decimal {
	uint8_t digit[DIGITS];
	int16_t exponent;
	bool inexact; /* something was lost off the end */
};

static void push_leading_one(struct decimal *number)
{
	number->inexact |= number->digit[DIGITS - 1] != 0;
	for (int i = DIGITS - 1; i > 0; i--)
		number->digit[i] = number->digit[i - 1];
	number->digit[0] = 1;
	number->exponent++;
}

/* Multiplies digits 0 to @last by @factor, 1 or 2, and adds @carry to digit @last. */
static void multiply_add(struct decimal *number, int last, unsigned factor, unsigned carry)
{
	for (int i = last; i >= 0; i--) {
		unsigned sum = factor * number->digit[i] + carry;

		carry = sum >= 10;
		number->digit[i] = (uint8_t)(carry ? sum - 10 : sum);
	}
	if (carry)
		push_leading_one(number);
}

static void halve(struct decimal *number)
{
	int skip = number->digit[0] == 1; /* it would become a leading zero */
	unsigned rest = (unsigned)skip;

	for (int i = 0; i < DIGITS; i++) {
		rest = 10 * rest + (i + skip < DIGITS ? number->digit[i + skip] : 0);
		number->digit[i] = (uint8_t)(rest / 2);
		rest %= 2;
	}
	number->exponent = (int16_t)(number->exponent - skip);
	number->inexact |= rest != 0;
}

/* Sets a zeroed @number to @mantissa times two to the power of @scale. */
static void from_binary(struct decimal *number, uint64_t mantissa, int scale)
{
	if (!mantissa)
		return;
	for (int bits = 64; bits > 0; bits--, mantissa += mantissa)
		multiply_add(number, number->exponent, 2, (unsigned)(mantissa >> 63));
	for (; scale > 0; scale--)
		multiply_add(number, DIGITS - 1, 2, 0);
	for (; scale < 0; scale++)
		halve(number);
}

/* Keeps @keep digits, rounding to the nearest and a tie to even. */
static void round_to(struct decimal *number, int keep)
{
	if (keep < 0 || keep >= DIGITS)
		return;

	unsigned first = number->digit[keep];
	bool breaks_tie = number->inexact || (keep > 0 && number->digit[keep - 1] % 2);

	for (int i = keep; i < DIGITS; i++) {
		breaks_tie |= i > keep && number->digit[i];
		number->digit[i] = 0;
	}
	if (first > 5 || (first == 5 && breaks_tie))
		multiply_add(number, keep - 1, 1, 1);
}

static int digit_at(const struct decimal *number, int place)
{
	return place >= 0 && place < DIGITS ? number->digit[place] : 0;
}

static void put_exponent(struct format *out, int exponent)
{
	static const uint8_t powers[] = {100, 10, 1};
	int rest = exponent < 0 ? -exponent : exponent;

	format_put(out, 'E' | (out->conversion & FORMAT_LOWER_CASE));
	format_put(out, exponent < 0 ? '-' : '+');
	for (unsigned i = rest < 100; i < sizeof(powers); i++) {
		char digit = '0';

		for (; rest >= powers[i]; rest -= powers[i])
			digit++;
		format_put(out, digit);
	}
}

static void put_decimal(struct format *out, const struct decimal *number, bool scientific)
{
	int units = scientific ? 0 : number->exponent; /* the place before the point */
	int first = units < 0 ? units : 0;
	bool point = out->precision > 0 || (out->flags & FORMAT_ALTERNATE);
	int length = units - first + 1 + point + out->precision;

	if (scientific)
		length += number->exponent <= -100 || number->exponent >= 100 ? 5 : 4;
	format_open(out, length);
	for (int place = first; place <= units + out->precision; place++) {
		format_put(out, (char)('0' + digit_at(number, place)));
		if (place == units && point)
			format_put(out, '.');
	}
	if (scientific)
		put_exponent(out, number->exponent);
}

/* Rounds for %g and turns the precision into decimal places. Return: whether to use %e. */
static bool choose_style(struct format *out, struct decimal *number)
{
	int significant = out->precision ? out->precision : 1;

	round_to(number, significant);

	bool scientific = number->exponent < -4 || number->exponent >= significant;

	if (!(out->flags & FORMAT_ALTERNATE))
		while (significant > 1 && !digit_at(number, significant - 1))
			significant--;
	out->precision = significant - 1 - (scientific ? 0 : number->exponent);
	if (out->precision < 0)
		out->precision = 0;
	return scientific;
}

static void put_word(struct format *out, const char *upper_case)
{
	out->flags &= (uint8_t)~FORMAT_ZEROS;
	format_open(out, 3);
	while (*upper_case)
		format_put(out, *upper_case++ | (out->conversion & FORMAT_LOWER_CASE));
}

void format_float(struct format *out, double value)
{
	union {
		double value;
		uint64_t bits;
	} binary = {value};
	uint64_t mantissa = binary.bits & ((1ull << FRACTION_BITS) - 1);
	int exponent = (int)(binary.bits >> FRACTION_BITS) & EXPONENT_MASK;
	char style = out->conversion | FORMAT_LOWER_CASE;
	bool scientific = style == 'e';
	struct decimal number = {0};

	format_sign(out, (int)(binary.bits >> 63));
	if (exponent == EXPONENT_MASK) {
		put_word(out, mantissa ? "NAN" : "INF");
		return;
	}
	if (exponent)
		mantissa |= 1ull << FRACTION_BITS;
	else
		exponent = 1; /* subnormal */
	from_binary(&number, mantissa, exponent - EXPONENT_BIAS - FRACTION_BITS);

	if (out->precision < 0)
		out->precision = 6;
	if (style == 'g')
		scientific = choose_style(out, &number);
	else
		round_to(&number, 1 + out->precision + (scientific ? 0 : number.exponent));
	put_decimal(out, &number, scientific);
}
