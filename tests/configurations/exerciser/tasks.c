/* Time, scheduling, the life of tasks, interrupts and power. */
#include "exerciser.h"
#include <chip/clock.h>

static volatile unsigned int events;

static void count_event(void)
{
	events++;
}

static __attribute__((unused)) void add_events(void *count)
{
	events += (uintptr_t)count;
}

static void sleeps_at_least(mos_ticks_t ticks, unsigned int hz)
{
	uint32_t cycles = mos_time_cycles();
	mos_ticks_t start = mos_time_ticks();

	OK(mos_task_sleep(ticks + 2));
	CHECK(mos_time_ticks() - start >= ticks + 2);
	CHECK(mos_time_cycles() - cycles >= ticks * (MASTER_CLOCK_HZ / hz));
}

static void check_time(void)
{
	CHECK(mos_time_ticks() - CONFIG_TICK_START < 100 * PATIENCE);
	sleeps_at_least(3, CONFIG_TICK_HZ);
#ifdef CONFIG_UPTIME
	CHECK(mos_time_uptime_us() >= 3 * 1000000 / CONFIG_TICK_HZ);
#endif
#ifdef CONFIG_RETUNE
	OK(mos_time_set_tick_rate(100));
	OK(mos_task_sleep(4));
	sleeps_at_least(2, 100);
	OK(mos_time_set_tick_rate(CONFIG_TICK_HZ));
#endif
#ifdef CONFIG_PERIODIC
	struct mos_periodic_record record;
	mos_ticks_t first = mos_time_ticks() + 1;

	OK(mos_periodic_start(first, 2, PATIENCE));
	OK(mos_periodic_wait());
	OK(mos_periodic_wait());
	OK(mos_periodic_stop());
	OK(mos_periodic_read(MOS_SELF, &record));
	CHECK(record.completed == 2 && !mos_ticks_before(mos_time_ticks(), first + 4));
#endif
}

static void check_scheduling(void)
{
	events = 0;
	meanwhile(count_event);
	OK(mos_task_yield());
	EVENTUALLY(events == 1);
#ifdef CONFIG_SCHED_LOCK
	OK(mos_sched_lock());
	CHECK(!mos_sched_may_wait());
	OK(mos_sched_unlock());
#endif
#if ON(TIME_SLICING) && ON(TASK_CONTROL) && HAS_PARTNER && CONFIG_SLICE_TICKS <= 100
	/* Only the end of a slice lets an equal run, since the checker never waits here. */
	OK(mos_task_set_priority(partner_pid, CHECKER_PRIORITY));
	meanwhile(count_event);
	for (mos_ticks_t start = mos_time_ticks(); events != 2;)
		CHECK(mos_time_ticks() - start < PATIENCE);
	OK(mos_task_set_priority(partner_pid, 0));
#endif
#ifdef CONFIG_IDLE_HOOK
	EVENTUALLY(idle_runs);
#endif
}

static void check_root(void)
{
	EVENTUALLY(root_runs);
#if ON(ROOT_ON_REQUEST) && HAS_CHECKER
	OK(mos_root_request());
	EVENTUALLY(root_runs == 2);
#elif ON(ROOT_PERIODIC) && HAS_CHECKER && CONFIG_ROOT_INTERVAL_MS <= 1000
	OK(mos_task_sleep(MOS_MS(CONFIG_ROOT_INTERVAL_MS)));
	EVENTUALLY(root_runs >= 2);
#else
	CHECK(root_runs == 1);
#endif
}

#if CAN_SPAWN
static MOS_PROGRAM_DEFINE(child, add_events, 0, MOS_MIN_DATA_BYTES + MOS_DATA_FOR_STACK(32),
			  .id = 70);

static void check_spawning(void)
{
	struct mos_program *found;
	mos_pid_t pid;

	events = 0;
	OK(mos_program_find(70, &found));
	pid = mos_task_spawn(found, (void *)5);
	CHECK(pid > checker_pid);
	EVENTUALLY(mos_task_state(pid) == -ESRCH);
	CHECK(events == 5);
#ifdef CONFIG_SOURCE_TASKS
	OK(mos_source_spawn(&child, (void *)2));
	EVENTUALLY(events == 7 && mos_program_pid(&child) == -ESRCH);
#endif
}
#endif

#if CAN_SPAWN && ON(TASK_CONTROL) && CONFIG_KERNEL_HEAP_SIZE >= 400 * FREE_SLOTS &&                \
	(ON(BOARD_MPS2_AN385) || CONFIG_TASK_LIMIT <= 16)
#define CAN_FILL_THE_TABLE

static void sleep_on(void *unused)
{
	(void)unused;
	mos_task_sleep(MOS_TICKS_MAX);
}

static void check_the_task_limit(void)
{
	static const struct mos_program_config config = {
		.name = "sleeper", .entry = sleep_on, .data_bytes = MOS_DATA_FOR_STACK(64)};
	static mos_pid_t pids[FREE_SLOTS - 2];
	struct mos_program *sleeper;

	OK(mos_program_register(&sleeper, &config));
	for (unsigned int i = 0; i < FREE_SLOTS - 2; i++) {
		pids[i] = mos_task_spawn(sleeper, NULL);
		CHECK(mos_task_parent(pids[i]) == checker_pid);
	}
	events = 0;

	mos_pid_t surplus = mos_task_spawn(&child, (void *)1);

	CHECK(ON(JOBS) ? mos_task_state(surplus) == MOS_TASK_JOB : surplus == -EAGAIN);
	for (unsigned int i = 0; i < FREE_SLOTS - 2; i++)
		OK(mos_task_kill(pids[i]));
	if (ON(JOBS))
		OK(mos_task_join(surplus, PATIENCE));
	CHECK(events == ON(JOBS));
}
#endif

#if ON(FAULTS) && HAS_PARTNER
static void misbehave(void)
{
	__builtin_trap();
}

static void check_faults(void)
{
	mos_pid_t doomed = partner_pid;
	struct mos_fault fault;

	meanwhile(misbehave);
	EVENTUALLY(partner_pid != doomed);
	OK(mos_fault_read(0, &fault));
	CHECK(fault.cause == MOS_FAULT_INSTRUCTION && fault.pid == doomed);
	CHECK(mos_fault_last_panic(&fault) == -ENOENT);
}
#endif

static void check_interrupts(void)
{
	events = 0;
#ifdef CONFIG_IRQ_HANDLERS
	OK(mos_irq_attach(MOS_IRQ_SPARE0, count_event, 1, MOS_IRQ_EDGE));
	OK(mos_irq_raise(MOS_IRQ_SPARE0));
	EVENTUALLY(events == 1);
	OK(mos_irq_detach(MOS_IRQ_SPARE0));
#endif
#ifdef CONFIG_FIQ
	OK(mos_fiq_attach(MOS_IRQ_SPARE1, count_event, MOS_IRQ_EDGE));
	OK(mos_irq_raise(MOS_IRQ_SPARE1));
	EVENTUALLY(events == 2);
	OK(mos_irq_detach(MOS_IRQ_SPARE1));
#endif
}

static void check_deferred_calls(void)
{
#ifdef CONFIG_TIMERS
	static MOS_TIMER_DEFINE(timer, add_events, (void *)1);

	events = 0;
	OK(mos_timer_start(&timer, 1, 2));
	EVENTUALLY(events >= 2);
	OK(mos_timer_stop(&timer));
	OK(mos_timer_remaining(&timer));
#endif
#ifdef CONFIG_WORK
	static MOS_WORK_DEFINE(work, add_events, (void *)3);

	events = 0;
	OK(mos_work_submit(&work));
	EVENTUALLY(events == 3);
#endif
}

static void check_power(void)
{
#if ON(POWER_FLOOR) && HAS_PARTNER
	events = 0;
	meanwhile(count_event);
	EVENTUALLY(events == 1);
	OK(mos_power_set_floor(1));
	meanwhile(count_event);
	OK(mos_task_sleep(2));
	CHECK(events == 1 && mos_power_floor() == 1);
	OK(mos_power_set_floor(0));
	EVENTUALLY(events == 2);
#endif
#ifdef CONFIG_WATCHDOG /* the test sees a reset, if the kernel fails to feed it meanwhile */
	OK(mos_watchdog_register(2 * PATIENCE));
	OK(mos_task_sleep(MOS_MS(CONFIG_WATCHDOG_MS * 5 / 4) * ON(POWER_STOPS_CORE)));
	OK(mos_watchdog_check_in());
	OK(mos_watchdog_unregister());
#endif
#ifdef CONFIG_RESET_CAUSE
	CHECK(mos_system_reset_cause() == MOS_RESET_POWER_UP);
#endif
#ifdef CONFIG_POWER_STATS
	struct mos_stats_power power;

	OK(mos_stats_power(&power));
	CHECK((power.core_active_cycles < power.uptime) == ON(POWER_STOPS_CORE));
#endif
}

void check_tasks(void)
{
	check_time();
	check_scheduling();
	check_root();
#if CAN_SPAWN
	check_spawning();
#endif
#ifdef CAN_FILL_THE_TABLE
	check_the_task_limit();
#endif
#if ON(FAULTS) && HAS_PARTNER
	check_faults();
#endif
	check_interrupts();
	check_deferred_calls();
	check_power();
}
