/*
 * An application for any configuration. It uses each module that is on, and checks the results.
 *
 * One task, the checker, makes all checks, so they hold under every scheduler. A partner does what
 * must come from another task. Each is a static task if the task limit has room for it; otherwise
 * the root task checks, and does the partner's errands itself.
 */
#ifndef EXERCISER_H
#define EXERCISER_H

#include <mos/mos.h>

/* 1 if the option is on and otherwise 0, also in #if. */
#define ON(option) ON_IF_DEFINED(CONFIG_##option)
#define ON_IF_DEFINED(value) ON_IF_ONE(value)
#define ON_IF_ONE(value) SECOND_OF(COMMA_IF_##value 1, 0, )
#define COMMA_IF_1 ,
#define SECOND_OF(...) SECOND(__VA_ARGS__)
#define SECOND(first, second, ...) second

#define MOS_PROCESSES                                                                              \
	(ON(CONSOLE_PROCESS) + ON(UART0_PROCESS) + ON(UART1_PROCESS) + ON(PINS_PROCESS) +          \
	 ON(ALARM_PROCESS))
#define FREE_SLOTS                                                                                 \
	(CONFIG_TASK_LIMIT - 1 - MOS_PROCESSES - ON(WORK) - ON(MONITOR) - ON(HOST_REQUESTS))
#define HAS_CHECKER (FREE_SLOTS >= 1)
#define HAS_PARTNER (FREE_SLOTS >= 2)
#define CAN_SPAWN (ON(SPAWN) && FREE_SLOTS >= 3)

/* The partner's priority is 0, which CONFIG_SCHED_FOLD ranks with 1. */
#define CHECKER_PRIORITY (CONFIG_MAX_PRIORITY > 1 ? 2 : 1)
#define CHECKER_OUTRANKS_PARTNER (!ON(SCHED_FOLD) || CHECKER_PRIORITY > 1)

#define PATIENCE MOS_MS(20000) /* more than a report of the statistics takes at 1200 baud */

#define CHECK(condition) ((condition) ? (void)0 : fail(__FILE__, __LINE__))
#define OK(call) CHECK((call) == 0)

/* Polling at every tick of the fastest rate would leave the partner no time. */
#define EVENTUALLY(condition)                                                                      \
	for (mos_ticks_t since = mos_time_ticks(); !(condition); mos_task_sleep(MOS_MS(1)))        \
	CHECK(mos_time_ticks() - since < PATIENCE)

_Noreturn void fail(const char *file, unsigned int line);

/* Sends @text on the console's port, with or without a console. */
void say(const char *text);

/* Has the partner run @errand once the checker waits, or sooner. */
void meanwhile(void (*errand)(void));

extern volatile mos_pid_t checker_pid, partner_pid;
extern volatile unsigned int root_runs, idle_runs;

void check_tasks(void);
void check_objects(void);
void check_devices(void);
void check_statistics(void);

#endif
