/*
 * Priority inversion. A low task holds a mutex that a high one needs, and a middle task, which
 * has no use for the mutex, computes for longer in each round. Without lending the high task waits
 * for all of that. With lending it waits only for the rest of the low task's critical section.
 */
#include "load.h"
#include "spawn.h"
#include <mos/mos.h>

#define SECTION_US 3000
#define HEAD_START MOS_MS(1)

MOS_MUTEX_DEFINE(resource);

static mos_ticks_t round_start;
static uint32_t middle_us;
static uint32_t waited_cycles;

static void start_after(mos_ticks_t delay)
{
	mos_ticks_t time = round_start;

	mos_task_sleep_until(&time, delay);
}

static void hold_resource(void *unused)
{
	(void)unused;
	start_after(0);
	mos_mutex_lock(&resource, MOS_FOREVER);
	load_compute(SECTION_US);
	mos_mutex_unlock(&resource);
}

static void compute(void *unused)
{
	(void)unused;
	start_after(HEAD_START);
	load_compute(middle_us);
}

static void need_resource(void *unused)
{
	(void)unused;
	start_after(HEAD_START);

	uint32_t asked = mos_time_cycles();

	mos_mutex_lock(&resource, MOS_FOREVER);
	waited_cycles = mos_time_cycles() - asked;
	mos_mutex_unlock(&resource);
}

MOS_PROGRAM_DEFINE(low, hold_resource, 1, 512);
MOS_PROGRAM_DEFINE(middle, compute, 2, 512);
MOS_PROGRAM_DEFINE(high, need_resource, 3, 512);

static void play_round(void)
{
	round_start = mos_time_ticks() + MOS_MS(10);

	const mos_pid_t pids[] = {
		spawn_or_exit(&low, NULL),
		spawn_or_exit(&middle, NULL),
		spawn_or_exit(&high, NULL),
	};

	for (size_t i = 0; i < sizeof(pids) / sizeof(pids[0]); i++)
		mos_task_join(pids[i], MOS_FOREVER);
}

void mos_root(void)
{
	load_calibrate();
	mos_printf("low holds/us  middle computes/us  high waits/us\n");
	for (middle_us = 5000; middle_us <= 80000; middle_us *= 4) {
		play_round();
		mos_printf("%12d %19lu %14lu\n", SECTION_US, middle_us,
			   load_cycles_to_us(waited_cycles));
	}
	mos_printf("Done.\n");
}
