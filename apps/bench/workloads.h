/* The workloads. Documentation/benchmarks.md says what one count of each is. */
#ifndef APPS_BENCH_WORKLOADS_H
#define APPS_BENCH_WORKLOADS_H

#include <mos/mos.h>

#define WORKLOAD_MAX_TASKS 5
#define WORKLOAD_MAX_PRIORITY 5

struct workload {
	const char *name;
	/* Its tasks, spawned in this order. Each is given the pid of the one before it. */
	struct mos_program *programs[WORKLOAD_MAX_TASKS];
};

extern const struct workload workloads[];
extern const unsigned int workload_count;

extern volatile uint32_t counter;

/* For `tick`: its tasks do nothing but increment the word that they are given. */
extern struct mos_program spinner;

/* Return: 0 or an error. */
int workloads_init(void);

#endif
