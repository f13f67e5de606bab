/*
 * Drives every loop of the kernel to its worst case with as many tasks as the limit allows. The
 * root task is the least urgent, so each call that wakes a task also switches to it.
 */
#ifndef TESTS_LATENCY_STRESS_H
#define TESTS_LATENCY_STRESS_H

#include <mos/mos.h>

#ifdef CONFIG_WORK
#define CROWD (CONFIG_TASK_LIMIT - 2)
#else
#define CROWD (CONFIG_TASK_LIMIT - 1)
#endif

#define LAST (CROWD - 1)
#define LONG_TIME 100000
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* A scenario that goes wrong has not reached its worst case. */
#define EXPECT(condition) ((condition) ? (void)0 : report_failure(__FILE__, __LINE__))
void report_failure(const char *file, int line);

/* crowd.c: members are numbered from 0. Each runs @job as soon as it is started. */
extern struct mos_program member_program;
extern mos_pid_t members[CROWD];
mos_pid_t member_start(unsigned int number, void (*job)(unsigned int number));
void crowd_start(void (*job)(unsigned int number));
void crowd_expect(enum mos_task_state state);
void crowd_reorder(void);
void crowd_kill(void);
void crowd_join(void);

/* Return: the ticks until a moment by which the crowd will have started. */
mos_ticks_t until_common_tick(void);

void run_in_handler(void (*function)(void));

void stress_waiting(void);
void stress_owning(void);
void stress_memory(void);
void stress_services(void);

#endif
