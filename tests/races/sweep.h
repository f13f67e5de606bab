/*
 * Each scenario is run again and again, with the tick arriving one cycle later in its operation
 * each time. That tick ends the timed waits that the scenario has set up, calls its interrupt
 * function, and wakes a task that outranks all others.
 */
#ifndef SWEEP_H
#define SWEEP_H

#include <mos/mos.h>

#define CROWD 6 /* enough for the kernel's loops to open windows */
#define ROOT_PRIORITY 10

struct scenario {
	const char *name;
	void (*prepare)(void);
	void (*member)(int index); /* runs in each task of the crowd; lower indices first */
	void (*operation)(void);   /* runs in the root task, which outranks the crowd */
	void (*interrupt)(void);
	void (*woken)(void);  /* runs in the task that the interrupt wakes */
	void (*finish)(void); /* releases the crowd */
	void (*check)(void);
	bool delegated; /* operate() is called by a task that prepare() starts */
};

#define SCENARIO(title, ...) static const struct scenario title = {#title, __VA_ARGS__}

void sweep(const struct scenario *scenario);

/* Sleeps until this round's moment, and then runs the operation. */
void operate(void);

/* Each sweeps the scenarios of its file. */
void sweep_waiting(void);
void sweep_owning(void);
void sweep_every_call(void);

/* invariants.c: looks into the kernel's own structures. For a task. */
void check_invariants(void);
bool has_deadline(void);

extern mos_ticks_t the_tick;
extern mos_pid_t root_pid;
extern mos_pid_t crowd_pids[CROWD];

/* What the root task, the handler and each member got from their calls; 1 until they say. */
extern volatile int root_result, handler_result, results[CROWD];

/* Odd members wait until the tick, and even ones for ever. */
mos_ticks_t patience(int index);

/* Return: how many calls of the members gave 0. The others must have timed out. */
int successes(void);

_Noreturn void fail(const char *file, int line);
#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__))

#endif
