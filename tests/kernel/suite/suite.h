/*
 * The kernel's test suite, as an application. Each CASE() in cases/ runs as the root task of a
 * fresh boot, and passes by returning. A failed check, a fault or reset that it did not announce,
 * or taking too long fails that case alone. Wrap a case in #if where it needs an option.
 *
 * Root has the lowest priority. Semaphores, mutexes, queues and handlers are always configured.
 */
#ifndef SUITE_H
#define SUITE_H

#include "chip.h"
#include <mos/mos.h>

/* RANKED: priorities order the wait queues. STRICT: the most urgent ready task is running. */
#ifndef CONFIG_SCHED_ROUND_ROBIN
#define RANKED 1
#if !defined(CONFIG_COOPERATIVE) && !defined(CONFIG_ALTERNATION)
#define STRICT 1
#endif
#endif

enum priority {
	BASE = CONFIG_ROOT_PRIORITY,
	LOW = MOS_MAX_PRIORITY / 4,
	MID = 2 * LOW,
	HIGH = 3 * LOW,
	TOP = MOS_MAX_PRIORITY,
};

/* Data bytes that leave a task enough stack in every heap mode. */
#ifdef CONFIG_HEAP_PRIVATE
#define TASK_BYTES 1024
#else
#define TASK_BYTES 512
#endif

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* ---- Cases and checks. A check may be made from any task or handler. ---- */

#define CASE(name)                                                                                 \
	static void run_##name(void);                                                              \
	void (*const case_##name)(void) __attribute__((used, section("cases"))) = run_##name;      \
	static void run_##name(void)

#define CHECK(condition) CHECK_EQ(!!(condition), true)
#define CHECK_OK(result) CHECK_EQ(result, 0)
#define CHECK_EQ(value, wanted) check_equal((int)(value), (int)(wanted), __FILE__, __LINE__)
#define CHECK_RANGE(value, least, most)                                                            \
	check_range((int)(value), (int)(least), (int)(most), __FILE__, __LINE__)

void check_equal(int value, int wanted, const char *file, int line);
void check_range(int value, int least, int most, const char *file, int line);

/* note() records a letter. CHECK_NOTES() compares those so far, and forgets them. */
int note(int letter);
#define CHECK_NOTES(wanted) check_notes(wanted, __FILE__, __LINE__)
void check_notes(const char *wanted, const char *file, int line);

/* CHECK_ARENAS() holds if every arena is used as it was when measure_arenas() gave @before. */
struct arenas {
	struct mos_heap_usage of[MOS_ARENA_SHARED_HEAP + 1];
};

struct arenas measure_arenas(void);
#define CHECK_ARENAS(before) check_arenas(&(before), __FILE__, __LINE__)
void check_arenas(const struct arenas *before, const char *file, int line);

/* Return: the statistics of a task, which may have ended lately. */
struct mos_stats_task task_record(mos_pid_t pid);

/* Ends the case from anywhere, as returning from it does. */
_Noreturn void pass(void);

/* Shows "@label=@value" in the case's output. */
void show(const char *label, int value);

void allow_seconds(unsigned int seconds); /* a case has one second unless it calls this */
void expect_faults(int count);            /* the task faults that there must be at the end */
void expect_reset(void);                  /* after the next reset, the case is called again */
unsigned int resets_so_far(void);

/* With CONFIG_IDLE_HOOK the hook calls this, unless it is NULL. */
extern void (*volatile idle_action)(void);

/* Keeps the processor until the tick count has risen by @ticks. Return: 0. */
int spin(mos_ticks_t ticks);

/* ---- Making a call elsewhere: each macro takes a function and up to four arguments. ---- */

/* Return: the pid of a new task that makes the calls that it is told to, and else is suspended. */
mos_pid_t actor(enum priority priority);

/* TELL() only readies the actor. ASK() is TELL() and then answer(). */
#define TELL(pid, ...) tell(pid, AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0))
#define ASK(pid, ...) ask(pid, AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0))

/* These give the result of the call. */
#define IN_HANDLER(...) in_handler(AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0))
#define IN_IDLE_HOOK(...) in_idle_hook(AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0))
#define UNDER_LOCK(...) under_lock(AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0))

#define PENDING INT32_MIN /* in place of the result of a call that has not returned */

void settle(void);                      /* for root: yields until no actor is ready */
int answer(mos_pid_t pid);              /* settles, and gives the result of the actor's last call */
int await_answer(mos_pid_t pid);        /* sleeps until that is not PENDING */
mos_ticks_t ticks_taken(mos_pid_t pid); /* by that call */

/* Return: an accepted stream between two actors. */
struct mos_stream *open_stream(mos_pid_t sender, mos_pid_t receiver, unsigned int depth);

#define HANDLER_SOURCE MOS_IRQ_SPARE2 /* IN_HANDLER() uses it, at priority 1 */

typedef int any_call(uintptr_t, uintptr_t, uintptr_t, uintptr_t);

#define AS_WORDS(function, a, b, c, d, ...)                                                        \
	(any_call *)(void (*)(void))(function), (uintptr_t)(a), (uintptr_t)(b), (uintptr_t)(c),    \
		(uintptr_t)(d)

void tell(mos_pid_t pid, any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);
int ask(mos_pid_t pid, any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);
int in_handler(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);
int in_idle_hook(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);
int under_lock(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d);

#endif
