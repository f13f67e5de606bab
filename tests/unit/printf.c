/*
 * The printf family, held against the host's own.
 *
 * Sources: kernel/lib/format.c kernel/lib/printf.c
 * Flags: -DCONFIG_CONSOLE
 * Flags: -DCONFIG_CONSOLE -DCONFIG_PRINTF_FLOAT kernel/lib/format_float.c
 */
#include "check.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <mos/console.h>
#include <mos/printf.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define PICK(array) (array)[next_random() % (sizeof(array) / sizeof(*(array)))]

static char console[64];

int mos_console_write(const void *data, size_t size)
{
	strncat(console, data, size);
	return 0;
}

void mos_console_lock(void)
{
	strcat(console, "<");
}

void mos_console_unlock(void)
{
	strcat(console, ">");
}

static uint64_t next_random(void)
{
	static uint64_t state = 88172645463325252u;

	state ^= state << 13;
	state ^= state >> 7;
	return state ^= state << 17;
}

static void expect_list(const char *wanted, const char *format, va_list args)
{
	char got[512];
	int length = mos_vsnprintf(got, sizeof(got), format, args);

	if (strcmp(got, wanted) || length != (int)strlen(wanted))
		check_fail(__FILE__, __LINE__, "%s gave '%s', not '%s'", format, got, wanted);
}

static void expect(const char *wanted, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	expect_list(wanted, format, args);
	va_end(args);
}

static void like_host(const char *format, ...)
{
	char wanted[512];
	va_list args;

	va_start(args, format);
	vsnprintf(wanted, sizeof(wanted), format, args);
	va_end(args);
	va_start(args, format);
	expect_list(wanted, format, args);
	va_end(args);
}

/* Random flags and width, the rest, and a %d that shows whether the arguments stay in step. */
static const char *random_format(int precision, const char *size, char conversion)
{
	static char format[40];
	char *end = format;

	*end++ = '%';
	for (int flags = next_random() % 4; flags > 0; flags--)
		*end++ = "-+ #0"[next_random() % 5];
	if (next_random() % 2)
		end += sprintf(end, "%d", (int)(1 + next_random() % 30));
	if (precision >= 0)
		end += sprintf(end, ".%d", precision);
	sprintf(end, "%s%c|%%d", size, conversion);
	return format;
}

TEST(random_integers)
{
	static const char *const sizes[] = {"", "h", "hh", "l", "ll", "z", "t", "j"};
	static const int precisions[] = {-1, -1, -1, 0, 1, 5, 25};

	for (int i = 0; i < 50000; i++) {
		const char *size = PICK(sizes);
		const char *format = random_format(PICK(precisions), size, "diuoxX"[i % 6]);
		uint64_t value = next_random() >> next_random() % 64;

		if (next_random() % 2)
			value = -value;
		if (*size == '\0' || *size == 'h')
			like_host(format, (int)value, i);
		else
			like_host(format, value, i);
	}
}

TEST(extreme_integers)
{
	like_host("%d %d %u %lld %llu %llo", INT_MIN, INT_MAX, UINT_MAX, LLONG_MIN, ULLONG_MAX,
		  ULLONG_MAX);
	like_host("[%.0d] [%#.0o] [%#o] [%#x] [%+.0d]", 0, 0, 0, 0, 0);
}

TEST(strings_characters_and_pointers)
{
	const char unterminated[3] = {'a', 'b', 'c'};

	like_host("[%s] [%5s] [%-5s] [%.2s] [%.s] [%c] [%-3c] 100%%", "", "ab", "ab", "abc", "a",
		  'x', 'y');
	like_host("%p %20p", (void *)console, (void *)console);
	expect("abc (null) 0x0", "%.3s %s %p", unterminated, (char *)NULL, (void *)NULL);
}

TEST(width_and_precision_as_arguments)
{
	like_host("[%*d] [%*d] [%.*d] [%0*.*d] [%.*s]", 5, 1, -5, 2, 3, 4, 6, -1, 5, -2, "all");
}

TEST(faulty_formats_are_harmless)
{
	int untouched = 7;

	expect("50%", "50%");
	expect("%-5l", "%-5l");
	expect("%y 1", "%y %d", 1);
	expect("1", "%n%d", &untouched, 1);
	expect("abc", "%.99999999999999999999s", "abc");
	expect("? 1", "%a %d", 1.0, 1);
	CHECK_EQ(untouched, 7);
}

TEST(a_short_buffer_is_never_overrun)
{
	CHECK_EQ(mos_snprintf(NULL, 0, "%8d", 42), 8);
	for (size_t size = 1; size < 12; size++) {
		char *buffer = malloc(size);

		CHECK_EQ(mos_snprintf(buffer, size, "%s%d", "abcd", 1234), 8);
		CHECK_EQ(strlen(buffer), size > 8 ? 8 : size - 1);
		CHECK_EQ(strncmp(buffer, "abcd1234", size - 1), 0);
		free(buffer);
	}
}

TEST(the_console_is_locked_once_around_the_whole_text)
{
	CHECK_EQ(mos_printf("%s=%03d\n", "n", 7), 6);
	CHECK_STR(console, "<n=007\n>");
}

TEST(floats)
{
#ifdef CONFIG_PRINTF_FLOAT
	like_host("%f %e %g %+F %05f %G", 0.0, -0.0, 0.0, INFINITY, -INFINITY, NAN);
	like_host("%.0f %.0f %.0f %.1f %.2f %.0f", 0.5, 1.5, 2.5, 0.25, 9.995, 0.51);
	like_host("%g %g %g %g %#.0f %Lf", 999999.5, 1e-4, 9.9999999e-5, 1e5, 1.0, 1.5L);
	like_host("%.16e %.16e %.16e %f", DBL_MAX, DBL_MIN, DBL_TRUE_MIN, DBL_MIN);
	for (int i = 0; i < 10000; i++) {
		double fraction = (double)(int64_t)next_random() / 0x1p63;
		double any = ldexp(fraction, (int)(next_random() % 2100) - 1076);
		double modest = ldexp(round(fraction * 4096), (int)(next_random() % 40) - 30);

		like_host(random_format(i % 18 - 1, "", "eEgG"[next_random() % 4]), any, i);
		like_host(random_format(i % 12 - 1, "", "feg"[next_random() % 3]), modest, i);
		like_host(random_format(i % 12 - 1, "l", 'f'), fraction * 1000, i);
	}
#else
	expect("?   ? 1", "%f %3g %d", 1.5, 2.5, 1);
#endif
}
