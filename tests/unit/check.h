/*
 * Unit tests of portable code, run on the host under ASan and UBSan.
 *
 * Each .c file here starts with a comment that has a line "Sources:", followed by the files of the
 * tree that it tests. Each line "Flags:" gives one more build, with those -D options and further
 * sources. Every TEST() is then a test of its own in every build, and runs in a fresh process.
 */
#ifndef TESTS_UNIT_CHECK_H
#define TESTS_UNIT_CHECK_H

void check_register(const char *name, void (*test)(void));
_Noreturn void check_fail(const char *file, int line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#define TEST(name)                                                                                 \
	static void test_##name(void);                                                             \
	__attribute__((constructor)) static void register_##name(void)                             \
	{                                                                                          \
		check_register(#name, test_##name);                                                \
	}                                                                                          \
	static void test_##name(void)

#define CHECK(condition) ((condition) ? (void)0 : check_fail(__FILE__, __LINE__, "%s", #condition))

#define CHECK_EQ(actual, expected)                                                                 \
	do {                                                                                       \
		long long got_ = (long long)(actual), wanted_ = (long long)(expected);             \
                                                                                                   \
		if (got_ != wanted_)                                                               \
			check_fail(__FILE__, __LINE__, "%s is %lld, not %lld", #actual, got_,      \
				   wanted_);                                                       \
	} while (0)

#define CHECK_STR(actual, expected)                                                                \
	do {                                                                                       \
		const char *got_ = (actual), *wanted_ = (expected);                                \
                                                                                                   \
		if (__builtin_strcmp(got_, wanted_) != 0)                                          \
			check_fail(__FILE__, __LINE__, "%s is \"%s\", not \"%s\"", #actual, got_,  \
				   wanted_);                                                       \
	} while (0)

#endif
