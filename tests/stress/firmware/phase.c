/* One phase: root starts the roles, meddles with them for a time, and awaits their end. */
#include "stress.h"

extern const struct role __start_roles[], __stop_roles[];

const struct phase *phase;
volatile bool phase_is_ending;

TALLY(steps);
TALLY(suspensions);
TALLY(floors);
TALLY(processes_killed);

bool carry_on(void)
{
	unsigned int chance = below(16);

	steps++;
	if (phase->rest || chance < 2)
		EXPECT_OK(mos_task_sleep(1 + below(phase->rest)));
	else if (chance == 2)
		EXPECT_OK(mos_task_yield());
	return !phase_is_ending;
}

mos_ticks_t short_wait(void)
{
	return below(4) * (1 + phase->rest / 2);
}

static void play(void *role)
{
	((const struct role *)role)->run();
}

static MOS_PROGRAM_DEFINE(player, play, 1, 448);

static void meddle(void)
{
	/* cppcheck-suppress comparePointers ; the linker makes them the ends of one list */
	const struct role *role = &__start_roles[below(__stop_roles - __start_roles)];
	mos_pid_t pid = *role->pid;
	unsigned int chance = below(64);

	if (role->priority >= MEDDLED_PRIORITIES)
		return;
	EXPECT_OK(mos_task_set_priority(pid, below(MEDDLED_PRIORITIES)));
	if (chance < 8) {
		EXPECT_OK(mos_task_suspend(pid));
		mos_task_sleep(below(3));
		EXPECT_OK(mos_task_resume(pid));
		suspensions++;
	} else if (chance < 10) {
		EXPECT_OK(mos_power_set_floor(below(MEDDLED_PRIORITIES)));
		mos_task_sleep(1);
		EXPECT_OK(mos_power_set_floor(0));
		floors++;
	} else if (chance == 10) {
		EXPECT_OK(mos_task_kill(mos_io_process(below(2) ? "uart0" : "pins")));
		processes_killed++;
	} else if (chance == 11) {
		EXPECT_OK(mos_sched_set_slice(1 + below(4)));
	}
}

void phase_run(const struct phase *next)
{
	phase = next;
	phase_is_ending = false;
	wraps_watch();
	for_each_in(roles, role)
	{
		*role->pid = EXPECT_OK(mos_task_spawn(&player, (void *)role));
		EXPECT_OK(mos_task_set_priority(*role->pid, role->priority));
	}
	interrupts_start();
	while (mos_ticks_before(mos_time_ticks(), CONFIG_TICK_START + phase->ends)) {
		mos_task_sleep(1 + phase->rest);
		meddle();
		if (phase->rest || !below(8))
			wraps_watch();
	}
	interrupts_stop();
	phase_is_ending = true;
	for_each_in(roles, role) EXPECT_OK(mos_task_join(*role->pid, PATIENCE));
	wraps_watch();
}
