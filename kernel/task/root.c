/*
 * The root task. All of this runs as a task. In the modes that repeat, the kernel starts a fresh
 * root as soon as one has ended, and the fresh one waits for its turn here.
 */
#include "kernel/task/task.h"
#include <mos/sem.h>
#include <mos/task.h>
#include <mos/time.h>

#if defined(CONFIG_ROOT_PERIODIC)
static void await_turn(void)
{
	static mos_ticks_t last_start;
	static bool has_run;

	/* After an overrun the interval counts from now, rather than catching up in a burst. */
	if (!has_run || mos_task_sleep_until(&last_start, MOS_MS(CONFIG_ROOT_INTERVAL_MS)) < 0)
		last_start = mos_time_ticks();
	has_run = true;
}
#elif defined(CONFIG_ROOT_ON_REQUEST)
static MOS_SEM_DEFINE(requests, 1, 1); /* the first run is unasked */

static void await_turn(void)
{
	mos_sem_take(&requests, MOS_FOREVER);
}

int mos_root_request(void)
{
	return mos_sem_give(&requests);
}
#else
static void await_turn(void)
{
}
#endif

static void root_main(void *unused)
{
	(void)unused;
	await_turn();
	mos_root();
}

MOS_TASK_MEMORY(root, CONFIG_ROOT_DATA_BYTES);

/* No identifier sorts before a digit, so it starts first. */
static struct mos_program root MOS_IN_TABLE(programs, 0) =
	MOS_PROGRAM_INIT(root, &root_header, root_region, root_main, CONFIG_ROOT_PRIORITY,
			 CONFIG_ROOT_DATA_BYTES, .name = MOS_PROGRAM_NAME("root"),
			 .on_fault = IS_ENABLED(CONFIG_ROOT_ONCE) ? 0 : PROGRAM_ALWAYS_RESTARTS);
