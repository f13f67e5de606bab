/* The optional modules that have loops of their own. */
#include "stress.h"

static unsigned int runs;

static void stay(unsigned int number)
{
	(void)number;
	mos_task_suspend(MOS_SELF);
}

static void count_run(void *unused)
{
	(void)unused;
	runs++;
}

static void stress_programs(void)
{
	struct mos_program_config config = {.name = "a long program name",
					    .entry = count_run,
					    .data_bytes = 256,
					    .priority = 1};
	struct mos_program *program;

	for (config.id = 1; config.id <= CROWD; config.id++)
		EXPECT(mos_program_register(&program, &config) == 0);
	EXPECT(mos_program_find(CROWD, &program) == 0);
	crowd_start(stay);
	EXPECT(mos_program_pid(program) == -ESRCH);
#ifdef CONFIG_STATS
	mos_stats_report();
#endif
	crowd_kill();
}

#ifdef CONFIG_TIMERS
/* All are due on one tick, and each is then put back behind all the others. */
static void stress_timers(void)
{
	static struct mos_timer *timers[CROWD];
	mos_ticks_t due = mos_time_ticks() + 20;

	runs = 0;
	for (unsigned int i = 0; i < CROWD; i++) {
		EXPECT(mos_timer_create(&timers[i], count_run, NULL) == 0);
		EXPECT(mos_timer_start(timers[i], due - mos_time_ticks(), 20) == 0);
	}
	mos_task_sleep_until(&due, 30);
	EXPECT(runs == 2 * CROWD);
	for (unsigned int i = 0; i < CROWD; i++)
		mos_timer_delete(timers[i]);
}
#endif

#ifdef CONFIG_PERIODIC
static void be_periodic(unsigned int number)
{
	(void)number;
	EXPECT(mos_periodic_start(mos_time_ticks() + until_common_tick(), 20, 20) == 0);
	EXPECT(mos_periodic_wait() == 0);
	EXPECT(mos_periodic_stop() == 0);
}
#endif

#ifdef CONFIG_JOBS
MOS_PROGRAM_DEFINE(job, count_run, 3, 256);

/* One task's end starts the first job, whose end starts the next. */
static void stress_jobs(void)
{
	mos_pid_t last = 0;

	runs = 0;
	crowd_start(stay);
	for (unsigned int i = 0; i < CONFIG_JOB_LIMIT; i++)
		last = mos_task_spawn(&job, NULL);
	EXPECT(mos_task_state(last) == MOS_TASK_JOB && mos_task_kill(last) == 0);
	crowd_kill();
	EXPECT(runs == CONFIG_JOB_LIMIT - 1);
}
#endif

#ifdef CONFIG_SOURCE_TASKS
MOS_PROGRAM_DEFINE(source, count_run, 3, 256);
MOS_WORK_DEFINE(work, count_run, NULL);

static void request_work(void)
{
	EXPECT(mos_work_submit(&work) == 0 && mos_source_spawn(&source, NULL) == 0);
}
#endif

void stress_services(void)
{
#ifdef CONFIG_TIMERS
	stress_timers();
#endif
#ifdef CONFIG_PERIODIC
	crowd_start(be_periodic);
	crowd_join();
#endif
#ifdef CONFIG_JOBS
	stress_jobs();
#endif
#ifdef CONFIG_SOURCE_TASKS
	runs = 0;
	run_in_handler(request_work);
	EXPECT(runs == 2);
#endif
	stress_programs();
}
