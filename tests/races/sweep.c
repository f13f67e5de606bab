/* Moves the tick through each scenario, and checks what must hold after all of them. */
#include "sweep.h"
#include <string.h>

#define TICKS_TO_PREPARE 6
#define TICKS_TO_SETTLE 4
#define MARGIN_CYCLES 40

mos_ticks_t the_tick;
mos_pid_t root_pid;
mos_pid_t crowd_pids[CROWD];
volatile int root_result, handler_result, results[CROWD];

static const struct scenario *scenario;
static uint32_t position;
static volatile bool interrupted, woken_has_run, in_operation, hit_operation;
static volatile int members_busy[CROWD];

static MOS_SEM_DEFINE(wake, 0, 1);

void fail(const char *file, int line)
{
	mos_printf("FAILED %s at %lu: %s:%d\n[end]", scenario->name, (unsigned long)position, file,
		   line);
	for (;;)
		continue;
}

mos_ticks_t patience(int index)
{
	return index % 2 ? the_tick - mos_time_ticks() : MOS_FOREVER;
}

int successes(void)
{
	int count = 0;

	for (int i = 0; i < CROWD; i++) {
		CHECK(results[i] == 0 || (i % 2 && results[i] == -ETIMEDOUT));
		count += results[i] == 0;
	}
	return count;
}

static void run(void (*step)(void))
{
	if (step)
		step();
}

static void on_tick(void *unused)
{
	(void)unused;
	hit_operation = in_operation;
	run(scenario->interrupt);
	mos_sem_give(&wake);
	interrupted = true;
}

static MOS_TIMER_DEFINE(timer, on_tick, NULL);

static void be_woken(void *unused)
{
	(void)unused;
	while (mos_sem_take(&wake, MOS_FOREVER) == 0) {
		woken_has_run = true;
		run(scenario->woken);
	}
}

MOS_TASK_DEFINE(woken, be_woken, MOS_MAX_PRIORITY, 512);

static void be_member(void *argument)
{
	int index = (int)argument;

	for (;;) {
		members_busy[index] = false;
		mos_task_suspend(MOS_SELF);
		scenario->member(index);
	}
}

static MOS_PROGRAM_DEFINE(member, be_member, 1, 512);

static int priority_of_member(int index)
{
	return ROOT_PRIORITY - 1 - index;
}

/* Takes a constant plus @cycles cycles, in ARM code without wait states. */
static __attribute__((noinline)) void delay(uint32_t cycles)
{
	__asm__ volatile("1:	subs	%0, %0, #4\n\t"
			 "bhs	1b\n\t"
			 "mvn	%0, %0\n\t"
			 "add	pc, pc, %0, lsl #2\n\t"
			 "nop\n\tnop\n\tnop\n\tnop"
			 : "+r"(cycles)
			 :
			 : "cc");
}

static void set_up(void)
{
	mos_task_sleep(1);
	the_tick = mos_time_ticks() + TICKS_TO_PREPARE;
	interrupted = woken_has_run = false;
	root_result = handler_result = 1;
	mos_timer_start(&timer, TICKS_TO_PREPARE, 0);
	run(scenario->prepare);
	for (int i = 0; scenario->member && i < CROWD; i++) {
		results[i] = members_busy[i] = 1;
		CHECK(mos_task_resume(crowd_pids[i]) == 0);
	}
}

/* Return: whether the tick came before the operation had ended. */
static bool run_round(void)
{
	mos_ticks_t last_quiet_tick;

	set_up();
	last_quiet_tick = the_tick - 2;
	CHECK(mos_task_sleep_until(&last_quiet_tick, 1) == 0);
	delay(position);
	in_operation = true;
	scenario->operation();
	in_operation = false;
	CHECK(!interrupted || woken_has_run); /* no preemption was missed */

	mos_task_sleep(TICKS_TO_SETTLE);
	run(scenario->finish);
	mos_task_sleep(TICKS_TO_SETTLE);
	run(scenario->check);
	CHECK(mos_task_priority(MOS_SELF) == ROOT_PRIORITY);
	for (int i = 0; i < CROWD; i++)
		CHECK(!members_busy[i] &&
		      mos_task_priority(crowd_pids[i]) == priority_of_member(i));
	return hit_operation;
}

static void measure_arenas(struct mos_heap_usage usage[3])
{
	for (int i = 0; i < 3; i++) {
		CHECK(mos_arena_measure(i, &usage[i]) == 0);
		usage[i].lowest_free = 0;
	}
}

static uint32_t cycles_of_a_tick(void)
{
	mos_task_sleep(1);

	uint32_t start = mos_time_cycles();

	mos_task_sleep(1);
	return mos_time_cycles() - start;
}

/*
 * Starts with the operation wholly after the tick and moves it earlier. An operation that waits
 * has no end that the tick could come after, so the sweep is bounded too.
 */
static void sweep(uint32_t tick_cycles)
{
	struct mos_heap_usage before[3], after[3];
	unsigned int hits = 0;
	uint32_t misses = 0;

	measure_arenas(before);
	for (position = tick_cycles; position > tick_cycles / 4 && misses < MARGIN_CYCLES;
	     position--) {
		if (run_round())
			hits++;
		else if (hits)
			misses++;
	}
	measure_arenas(after);
	CHECK(memcmp(before, after, sizeof(before)) == 0);
	mos_printf("swept %s %u\n", scenario->name, hits);
}

void mos_root(void)
{
	static const struct scenario *const *const groups[] = {waiting_scenarios, owning_scenarios};

	root_pid = mos_task_self();
	mos_task_set_priority(MOS_SELF, ROOT_PRIORITY);
	for (int i = 0; i < CROWD; i++) {
		crowd_pids[i] = mos_task_spawn(&member, (void *)i);
		mos_task_set_priority(crowd_pids[i], priority_of_member(i));
	}
	mos_task_sleep(TICKS_TO_SETTLE);

	uint32_t tick_cycles = cycles_of_a_tick();

	for (unsigned int group = 0; group < sizeof(groups) / sizeof(groups[0]); group++) {
		for (const struct scenario *const *next = groups[group]; *next; next++) {
			scenario = *next;
			sweep(tick_cycles);
		}
	}
	mos_printf("[end]");
}
