/*
 * Three periodic tasks that fill 95 % of the processor. The shorter its period, the higher a
 * task's priority. No fixed priorities can meet all the deadlines; earliest deadline first does.
 */
#include "load.h"
#include "spawn.h"
#include <mos/mos.h>

#define RUN_MS 600 /* the pattern of releases repeats every 300 */
#define LOOPS (sizeof(loops) / sizeof(loops[0]))

struct loop {
	const char *name;
	uint8_t priority;
	uint32_t period_ms; /* and the deadline */
	uint32_t work_us;
	mos_pid_t pid;
	struct mos_periodic_record record;
};

static struct loop loops[] = {
	{.name = "fast", .priority = 3, .period_ms = 20, .work_us = 8000},
	{.name = "medium", .priority = 2, .period_ms = 30, .work_us = 9000},
	{.name = "slow", .priority = 1, .period_ms = 50, .work_us = 12500},
};

static mos_ticks_t first_release;

static void run_loop(void *argument)
{
	struct loop *loop = argument;

	mos_task_set_priority(MOS_SELF, loop->priority);
	mos_periodic_start(first_release, MOS_MS(loop->period_ms), MOS_MS(loop->period_ms));
	for (unsigned int release = 0; release < RUN_MS / loop->period_ms; release++) {
		load_compute(loop->work_us);
		mos_periodic_wait();
	}
	mos_periodic_read(MOS_SELF, &loop->record);
}

MOS_PROGRAM_DEFINE(periodic, run_loop, 1, 512);

void mos_root(void)
{
	uint32_t misses = 0;

	load_calibrate();
	first_release = mos_time_ticks() + MOS_MS(10);
	for (struct loop *loop = loops; loop != loops + LOOPS; loop++)
		loop->pid = spawn_or_exit(&periodic, loop);
	for (const struct loop *loop = loops; loop != loops + LOOPS; loop++)
		mos_task_join(loop->pid, MOS_FOREVER);

	mos_printf("task    period/us  work/us  releases  missed  worst response/us\n");
	for (const struct loop *loop = loops; loop != loops + LOOPS; loop++) {
		mos_printf("%-6s %10lu %8lu %9lu %7lu %18lu\n", loop->name, loop->period_ms * 1000,
			   loop->work_us, loop->record.completed, loop->record.misses,
			   load_cycles_to_us(loop->record.worst_response));
		misses += loop->record.misses;
	}
	mos_printf("%lu deadlines missed.\n", misses);
}
