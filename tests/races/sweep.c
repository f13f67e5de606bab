/* Moves the tick through each scenario, and checks what must hold after all of them. */
#include "sweep.h"
#include <string.h>

#define TICKS_TO_PREPARE 6
#define TICKS_TO_SETTLE 4
#define COARSE_STEP 64

/* How far the sweep goes on after the operation has returned, or has left the system idle. */
#define CYCLES_PAST_RETURN 40
#define CYCLES_INTO_IDLE 400

enum phase {
	BEFORE,
	DURING,
	IDLE, /* the operation waits, and all that it set going has stopped */
	AFTER,
};

mos_ticks_t the_tick;
mos_pid_t root_pid;
mos_pid_t crowd_pids[CROWD];
volatile int root_result, handler_result, results[CROWD];

static const struct scenario *scenario;
static uint32_t tick_cycles, position;
static volatile enum phase phase, phase_at_tick;
static volatile bool interrupted, woken_has_run;
static volatile unsigned int ticks_after_masking;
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

/* An ARM7 takes an IRQ that arrives during the instruction that masks it. */
static bool interrupted_code_had_masked(void)
{
	uint32_t saved;

	__asm__ volatile("msr	cpsr_c, #0x92\n\t" /* IRQ mode, for its saved status */
			 "mrs	r0, spsr\n\t"
			 "msr	cpsr_c, #0x1f\n\t"
			 "mov	%0, r0"
			 : "=r"(saved)
			 :
			 : "r0");
	return saved & 0x80;
}

static void on_tick(void *unused)
{
	(void)unused;
	ticks_after_masking += interrupted_code_had_masked() && phase == DURING;
	phase_at_tick = phase == DURING && mos_task_self() == 0 ? IDLE : phase;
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
		check_invariants();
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
	phase = BEFORE;
	interrupted = woken_has_run = false;
	root_result = handler_result = 1;
	mos_timer_start(&timer, TICKS_TO_PREPARE, 0);
	run(scenario->prepare);
	for (int i = 0; scenario->member && i < CROWD; i++) {
		results[i] = members_busy[i] = 1;
		CHECK(mos_task_resume(crowd_pids[i]) == 0);
	}
}

void operate(void)
{
	mos_ticks_t last_quiet_tick = the_tick - 2;

	CHECK(mos_task_sleep_until(&last_quiet_tick, 1) == 0);
	delay(position);
	phase = DURING;
	scenario->operation();
	phase = AFTER;

	/* No preemption was missed. A task with a deadline outranks even the woken one. */
	CHECK(!interrupted || woken_has_run || has_deadline());
}

/* Return: where the operation was when the tick came. */
static enum phase run_round(void)
{
	set_up();
	if (scenario->delegated)
		mos_task_sleep(the_tick - mos_time_ticks());
	else
		operate();
	mos_task_sleep(TICKS_TO_SETTLE);
	run(scenario->finish);
	mos_task_sleep(TICKS_TO_SETTLE);
	run(scenario->check);
	CHECK(mos_task_priority(MOS_SELF) == ROOT_PRIORITY);
	for (int i = 0; i < CROWD; i++)
		CHECK(!members_busy[i] &&
		      mos_task_priority(crowd_pids[i]) == priority_of_member(i));
	check_invariants();
	return phase_at_tick;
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

/* Starts with the operation wholly after the tick, and moves it earlier until it is before. */
void sweep(const struct scenario *next)
{
	static unsigned int sweeps;
	struct mos_heap_usage before[3], after[3];
	unsigned int hits = 0, past_return = 0, into_idle = 0;

	scenario = next;
	ticks_after_masking = 0;
	measure_arenas(before);
	for (position = tick_cycles; run_round() == BEFORE; position -= COARSE_STEP)
		continue;
	position += COARSE_STEP + sweeps++ % CONFIG_SWEEP_STEP;
	while (past_return < CYCLES_PAST_RETURN && into_idle < CYCLES_INTO_IDLE) {
		CHECK(position >= CONFIG_SWEEP_STEP); /* else the operation outlasts a tick */
		position -= CONFIG_SWEEP_STEP;

		enum phase met = run_round();

		hits += met == DURING || met == IDLE;
		past_return += met == AFTER ? CONFIG_SWEEP_STEP : 0;
		into_idle += met == IDLE ? CONFIG_SWEEP_STEP : 0;
	}
	measure_arenas(after);
	CHECK(memcmp(before, after, sizeof(before)) == 0);
	mos_printf("swept %s %u %u\n", scenario->name, hits, ticks_after_masking);
	mos_task_sleep(MOS_MS(10)); /* until the console is quiet */
}

void mos_root(void)
{
	root_pid = mos_task_self();
	mos_task_set_priority(MOS_SELF, ROOT_PRIORITY);
	for (int i = 0; i < CROWD; i++) {
		crowd_pids[i] = mos_task_spawn(&member, (void *)i);
		mos_task_set_priority(crowd_pids[i], priority_of_member(i));
	}
	mos_task_sleep(TICKS_TO_SETTLE);
	tick_cycles = cycles_of_a_tick();

	sweep_waiting();
	sweep_owning();
#ifdef CONFIG_SWEEP_EVERY_CALL
	sweep_every_call();
#endif
	mos_printf("[end]");
}
