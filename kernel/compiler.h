/* Build-time helpers for kernel, port and driver code. */
#ifndef KERNEL_COMPILER_H
#define KERNEL_COMPILER_H

/*
 * IS_ENABLED(CONFIG_X) is 1 or 0, in C and in #if. An option that is on expands to 1, which
 * pastes into a macro that brings one more argument and so shifts the 1 into second place.
 */
#define IS_ENABLED(option) IS_ONE(option)
#define IS_ONE(value) IS_SHIFTED(SHIFT_IF_##value)
#define SHIFT_IF_1 0,
#define IS_SHIFTED(...) SECOND_OF(__VA_ARGS__ 1, 0, 0)
#define SECOND_OF(first, second, ...) second

#define ARRAY_SIZE(array) (sizeof(array) / sizeof((array)[0]))

#define likely(condition) __builtin_expect(!!(condition), 1)
#define unlikely(condition) __builtin_expect(!!(condition), 0)

#ifdef CONFIG_HOT_CODE_IN_SRAM
#define HOT __attribute__((section(".hot")))
#else
#define HOT
#endif

/*
 * A FAST_PATH function goes into its callers at link time, the application's included.
 * A SLOW_PATH function is what it calls for the rest. A CALL_ENTRY is the public face of a call.
 */
#ifdef CONFIG_INLINE_FAST_PATHS
#define CALL_ENTRY inline __attribute__((always_inline))
#define FAST_PATH HOT CALL_ENTRY
#define SLOW_PATH __attribute__((noinline))
#else
#define CALL_ENTRY
#define FAST_PATH HOT
#define SLOW_PATH
#endif

#endif
