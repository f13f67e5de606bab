/*
 * Runs each workload and prints "BENCH name cycles". The root task outranks them all: it sleeps
 * while one runs, and divides the cycles that passed by the counts. Nothing is subtracted.
 */
#include "workloads.h"

#define SLOW_TICK_HZ 100
#define FAST_TICK_HZ 10000
#define ENDLESS_SLICE 65535

/* The measuring time is a quarter of a second, at either rate. */
#define SLOW_TICKS (SLOW_TICK_HZ / 4)
#define FAST_TICKS (FAST_TICK_HZ / 4)

#define SPINNERS 3

struct sample {
	uint32_t cycles;
	uint32_t counts;
};

static int must(int result)
{
	if (result < 0) {
		mos_printf("BENCH failed with error %d\r\n", result);
		mos_task_exit();
	}
	return result;
}

static struct sample read_counters(const volatile uint32_t *counters, unsigned int count)
{
	struct sample now = {.cycles = mos_time_cycles()};

	while (count--)
		now.counts += counters[count];
	return now;
}

/* Lets the tasks settle into their loops, measures them for @ticks, and kills them. */
static struct sample measure(const mos_pid_t *pids, unsigned int tasks,
			     const volatile uint32_t *counters, unsigned int count,
			     mos_ticks_t ticks)
{
	mos_task_sleep(2);

	struct sample start = read_counters(counters, count);

	mos_task_sleep(ticks);

	struct sample end = read_counters(counters, count);

	while (tasks--)
		must(mos_task_kill(pids[tasks]));
	must(end.counts == start.counts ? -ETIMEDOUT : 0);
	return (struct sample){end.cycles - start.cycles, end.counts - start.counts};
}

static uint32_t divide_rounded(uint32_t dividend, uint32_t divisor)
{
	return (dividend + divisor / 2) / divisor;
}

static uint32_t time_workload(const struct workload *workload)
{
	mos_pid_t pids[WORKLOAD_MAX_TASKS];
	unsigned int tasks = 0;

	for (; tasks < WORKLOAD_MAX_TASKS && workload->programs[tasks]; tasks++) {
		uintptr_t previous = tasks ? (uintptr_t)pids[tasks - 1] : 0;

		pids[tasks] = must(mos_task_spawn(workload->programs[tasks], (void *)previous));
	}

	struct sample sample = measure(pids, tasks, &counter, 1, SLOW_TICKS);

	return divide_rounded(sample.cycles, sample.counts);
}

/* Each spinner has its own counter, because a switch can fall between a load and its store. */
static struct sample spin(mos_ticks_t ticks)
{
	static volatile uint32_t counters[SPINNERS];
	mos_pid_t pids[SPINNERS];

	for (unsigned int i = 0; i < SPINNERS; i++)
		pids[i] = must(mos_task_spawn(&spinner, (void *)&counters[i]));
	return measure(pids, SPINNERS, counters, SPINNERS, ticks);
}

/* A round of the loop takes a whole number of cycles, which the slow tick is too rare to blur. */
static uint32_t time_tick(void)
{
	struct sample undisturbed = spin(SLOW_TICKS);
	uint32_t round_cycles = divide_rounded(undisturbed.cycles, undisturbed.counts);

	must(mos_time_set_tick_rate(FAST_TICK_HZ));
	must(mos_sched_set_slice(1));

	struct sample sliced = spin(FAST_TICKS);

	return divide_rounded(sliced.cycles - sliced.counts * round_cycles, FAST_TICKS);
}

static void stand_by(void *unused)
{
	(void)unused;
	for (;;) {
#ifdef CONFIG_BENCH_EXTRA_SLEEP
		mos_task_sleep(MOS_TICKS_MAX);
#endif
	}
}

static MOS_PROGRAM_DEFINE(extra, stand_by, 0, MOS_MIN_DATA_BYTES);

static void report(const char *name, uint32_t cycles)
{
	mos_printf("BENCH %s %lu\r\n", name, (unsigned long)cycles);
}

void mos_root(void)
{
	must(mos_task_set_priority(MOS_SELF, WORKLOAD_MAX_PRIORITY + 1));
	must(mos_time_set_tick_rate(SLOW_TICK_HZ));
	must(mos_sched_set_slice(ENDLESS_SLICE));
	must(workloads_init());
	for (int i = 0; i < CONFIG_BENCH_EXTRA_TASKS; i++)
		must(mos_task_spawn(&extra, NULL));
	mos_task_sleep(2); /* so that those that sleep can begin to */

	for (unsigned int i = 0; i < workload_count; i++)
		report(workloads[i].name, time_workload(&workloads[i]));
	report("tick", time_tick());
	mos_printf("BENCH done\r\n");
}
