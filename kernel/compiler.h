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

/* In a rare branch: keeps it a branch, which is skipped faster than conditional instructions. */
#define stay_a_branch() __atomic_signal_fence(__ATOMIC_SEQ_CST)

/*
 * Marks for the functions whose cycles matter. The first two take in all that they call, across
 * files, down to the next HOT_PATH or SLOW_PATH. So helpers need no mark, and rare code shares
 * them.
 *
 *   FAST_PATH   the common case of a call; a direct call puts it in the application's own code
 *   HOT_PATH    frequent, but too long for that
 *   WARM_PATH   part of its callers' fast path, or a HOT_PATH where hot memory is scarce
 *   SLOW_PATH   rare, and to be kept out of the others
 *   CALL_ENTRY  the public face of a call
 */
#ifdef CONFIG_HOT_CODE_IN_SRAM
#define IN_HOT_MEMORY __attribute__((section(".hot")))
#else
#define IN_HOT_MEMORY
#endif

#ifdef CONFIG_INLINE_FAST_PATHS
#define CALL_ENTRY inline __attribute__((always_inline))
#define FAST_PATH CALL_ENTRY IN_HOT_MEMORY __attribute__((flatten))
#define HOT_PATH IN_HOT_MEMORY __attribute__((noinline, flatten))
#define SLOW_PATH __attribute__((noinline))
#else
#define CALL_ENTRY
#define FAST_PATH IN_HOT_MEMORY
#define HOT_PATH IN_HOT_MEMORY
#define SLOW_PATH
#endif

#ifdef CONFIG_HOT_CODE_IN_SRAM
#define WARM_PATH HOT_PATH
#else
#define WARM_PATH
#endif

/* For what the compiler would copy into its callers although it is asked for small code. */
#ifdef CONFIG_OPTIMIZE_SIZE
#define ONE_COPY __attribute__((noinline))
#else
#define ONE_COPY
#endif

#endif
