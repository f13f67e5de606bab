/* Every kind of conversion, with the target's sizes of types and its way of passing arguments. */
#include "checks.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

static void expect(const char *wanted, const char *format, ...)
{
	static char got[96];
	va_list args;

	va_start(args, format);
	int length = vsnprintf(got, sizeof(got), format, args);
	va_end(args);
	if (strcmp(got, wanted) != 0 || length != (int)strlen(wanted))
		printf("failed: %s gave %s\n", format, got);
}

static void integers(void)
{
	expect("+1| 1|-1|+0001|1    |", "%+d|% d|% d|%+05d|%-05d|", 1, 1, -1, 1, 1);
	expect("  007||0|010|0|0XAB|0x00ab", "%05.3d|%.0d|%#.0o|%#o|%#x|%#X|%#06x", 7, 0, 0, 8, 0,
	       171, 171);
	expect("0x200000|0x0", "%p|%p", (void *)0x200000, (void *)NULL);
	expect("    1|2    |004|5", "%*d|%*d|%.*d|%.*d", 5, 1, -5, 2, 3, 4, -1, 5);
	expect("-1 255 -2147483648 -9223372036854775808 7", "%hd %hhu %ld %jd %td", 65535, -1,
	       LONG_MIN, INTMAX_MIN, (ptrdiff_t)7);
	expect("1 1777777777777777777777 2", "%d %llo %d", 1, ULLONG_MAX, 2);
}

static void text_and_faulty_formats(void)
{
	int untouched = 7;

	expect("ab|(null)|x  |100%", "%.2s|%s|%-3c|100%%", "abc", (char *)NULL, 'x');
	expect("%y 1 50%", "%y %d 50%", 1);
	expect("abc", "%.99999999999999999999s", "abc");
	expect("? 1", "%a %d", 1.0, 1);
	expect("1", "%n%d", &untouched, 1);
	CHECK(untouched == 7);
}

static void floats(void)
{
#ifdef CONFIG_PRINTF_FLOAT
	expect("0.000000 -0.000000e+00 0 +INF  -inf NAN", "%f %e %g %+F %05f %G", 0.0, -0.0, 0.0,
	       INFINITY, -INFINITY, NAN);
	expect("0 2 2 0.2 9.99 1 0.0", "%.0f %.0f %.0f %.1f %.2f %.0f %.1f", 0.5, 1.5, 2.5, 0.25,
	       9.995, 0.51, 0.001);
	expect("1e+06 0.0001 1E-05 100000 1. 1.50 1.500000", "%g %g %G %g %#.0f %#.3g %Lf",
	       999999.5, 9.9999999e-5, 1e-5, 1e5, 1.0, 1.5, 1.5L);
	expect("1.7976931348623157e+308 4.9406564584124654e-324", "%.16e %.16e", DBL_MAX,
	       DBL_TRUE_MIN);
	expect("0.500000000000000000000000000000|-0012.5", "%.30f|%07.1f", 0.5, -12.5);
#else
	expect("?   ? 1", "%f %3Lg %d", 1.5, 2.5L, 1);
#endif
}

void check_formats(void)
{
	integers();
	text_and_faulty_formats();
	floats();
}
