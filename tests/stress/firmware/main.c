/* Runs the phases of the plan, and tells the outcome. */
#include "stress.h"

extern const struct tally __start_tallies[], __stop_tallies[];
extern void (*const __start_audits[])(void), (*const __stop_audits[])(void);
extern struct mos_program mos_monitor;

static const struct plan written_plan = {.seed = 1};
const struct plan *volatile plan = &written_plan;

static uint32_t seed;

TALLY(idle_hooks);

void fail(const char *file, int line, int result)
{
	mos_sched_lock();
	mos_printf("FAILED %s:%d, result %d\n[end]", file, line, result);
}

int expect_ok(int result, const char *file, int line)
{
	if (result < 0)
		fail(file, line, result);
	return result;
}

bool in_time(int result, const char *file, int line)
{
	return result != -EAGAIN && result != -ETIMEDOUT && expect_ok(result, file, line) >= 0;
}

uint32_t below(uint32_t limit)
{
	seed = seed * 1664525 + 1013904223;
	return (uint32_t)((uint64_t)seed * limit >> 32);
}

void count(volatile uint32_t *tally)
{
	EXPECT_OK(mos_sched_lock());
	++*tally;
	EXPECT_OK(mos_sched_unlock());
}

void mos_idle_hook(void)
{
	idle_hooks++;
}

/* Only between its reports, when it neither holds the console nor waits for it. */
static void suspend_monitor(mos_pid_t monitor)
{
	while (mos_task_state(monitor) != MOS_TASK_SUSPENDED) {
		mos_task_sleep(10);
		mos_sched_lock();
		if (mos_task_state(monitor) == MOS_TASK_SLEEPING)
			mos_task_suspend(monitor);
		mos_sched_unlock();
	}
}

/* On an empty console, so that the line's last byte leaves a fixed time after the reading. */
static void tell_time(const char *mark)
{
	mos_task_sleep(MOS_MS(100));
	mos_printf("us=%020llu\n%s", mos_time_uptime_us(), mark);
}

void mos_root(void)
{
	mos_pid_t monitor = mos_program_pid(&mos_monitor);

	EXPECT(mos_system_reset_cause() == MOS_RESET_POWER_UP);
	seed = plan->seed;
	devices_open();
	wraps_prepare();
	suspend_monitor(monitor);
	quiet_remember();
	lives_remember();
	tell_time("[set]");
	for (unsigned int i = 0; i < plan->phase_count; i++) {
		mos_ticks_t boot = CONFIG_TICK_START;

		EXPECT_OK(mos_task_sleep_until(&boot, plan->phases[i].begins));
		mos_printf("[go]\n");
		mos_task_resume(monitor);
		phase_run(&plan->phases[i]);
		suspend_monitor(monitor);
		quiet_check();
		for_each_in(audits, audit) (*audit)();
	}
	for_each_in(tallies, tally) mos_printf("tally %s %lu\n", tally->name, *tally->value);
	wraps_print();
	tell_time("[end]");
}
