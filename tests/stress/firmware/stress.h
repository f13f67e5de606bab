/*
 * All modules under load at once. In a phase each role runs as a task, beside interrupts. After it
 * the system is quiet, and the audits check that nothing was lost, doubled or leaked.
 */
#ifndef STRESS_H
#define STRESS_H

#include <mos/mos.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* ---- What the test writes into the image ---- */

struct phase {
	mos_ticks_t begins, ends; /* since boot */
	mos_ticks_t rest;         /* the most that a role rests between steps; 0 is flat out */
};

/* A variable of the kernel's. It is given `start` unless that is 0, and then watched. */
struct counter {
	volatile void *address;
	uint32_t bytes; /* 1 or 4 */
	uint32_t start;
};

#define MAX_PHASES 128
#define MAX_COUNTERS 48

struct plan {
	uint32_t seed, phase_count, counter_count;
	struct phase phases[MAX_PHASES];
	struct counter counters[MAX_COUNTERS];
};

extern const struct plan *volatile plan;

/* ---- What a file contributes ---- */

#define IN_LIST(list) __attribute__((used, section(#list)))
#define for_each_in(list, item)                                                                    \
	for (__typeof__(&__start_##list[0]) item = __start_##list; item != __stop_##list; item++)

#define MEDDLED_PRIORITIES 8 /* a role below this is reprioritised, suspended and held back */
#define STEADY 12            /* and one of this or more is left alone */

struct role {
	void (*run)(void);
	mos_pid_t *pid;
	unsigned int priority;
};

/* A task of each phase, which loops while carry_on(). Its pid is in name_pid. */
#define ROLE(name, priority)                                                                       \
	static mos_pid_t name##_pid;                                                               \
	static void name(void);                                                                    \
	static const struct role name##_role IN_LIST(roles) = {name, &name##_pid, priority};       \
	static void name(void)

#define HOOK(list, name)                                                                           \
	static void name(void);                                                                    \
	static void (*const name##_hook)(void) IN_LIST(list) = name;                               \
	static void name(void)

#define ON_INTERRUPT(name) HOOK(interrupt_steps, name) /* always from the same handler */
#define AUDIT(name) HOOK(audits, name)                 /* by root, after each phase */

struct tally {
	const char *name;
	const volatile uint32_t *value;
};

/* A count that is printed at the end. The test demands that none is 0. */
#define TALLY(name)                                                                                \
	static volatile uint32_t name;                                                             \
	static const struct tally name##_tally IN_LIST(tallies) = {#name, &name}

/* ---- main.c ---- */

#define EXPECT(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__, 0))
#define EXPECT_OK(result) expect_ok(result, __FILE__, __LINE__)

/* Return: whether a call with a timeout succeeded. It must not fail for another reason. */
#define IN_TIME(result) in_time(result, __FILE__, __LINE__)

void fail(const char *file, int line, int result);
int expect_ok(int result, const char *file, int line);
bool in_time(int result, const char *file, int line);

uint32_t below(uint32_t limit);

/* Adds 1 to a tally that several tasks share. */
void count(volatile uint32_t *tally);

/* ---- phase.c ---- */

/* A wait that is sure to end does so within this, unless a wake-up was lost. */
#define PATIENCE MOS_MS(5000)

extern const struct phase *phase;
extern volatile bool phase_is_ending;

void phase_run(const struct phase *next);

/* Rests as the phase demands. Return: whether it goes on. */
bool carry_on(void);

/* Return: MOS_NO_WAIT, or a timeout that often runs out. */
mos_ticks_t short_wait(void);

/* ---- The others ---- */

void quiet_remember(void);
void quiet_check(void);

void wraps_prepare(void);
void wraps_watch(void);
void wraps_print(void);

void interrupts_start(void);
void interrupts_stop(void);

void devices_open(void);
void lives_remember(void);

struct mos_stream *connect_to(mos_pid_t receiver, unsigned int depth);

/* Return: the mutex of one of the accounts of units.c. */
struct mos_mutex *any_mutex(void);

#endif
