/*
 * Runs one case in each boot. A verdict is kept over the reset and sent by the next boot, where
 * nothing that the case left running can disturb it: "[index ok]" or "[index reason]".
 */
#include "suite.h"
#include <string.h>

#define PROGRESS_VALID 0x600dca5eu

extern void (*const __start_cases[])(void), (*const __stop_cases[])(void);

/* The driver finds this by its mark, and changes it to go on past a case that stopped the run. */
static const volatile struct {
	char mark[12];
	uint32_t index;
} first_case = {"first case:", 0};

static struct {
	uint32_t valid;
	unsigned int index;
	unsigned int resets;
	bool reset_expected;
	char verdict[128];
} progress __attribute__((section(".noinit")));

static volatile unsigned int seconds_left = 1;
static int faults_expected;
static char notes[48];
static volatile unsigned int note_count;

void (*volatile idle_action)(void);

#define SET_VERDICT(...) mos_snprintf(progress.verdict, sizeof(progress.verdict), __VA_ARGS__)

static _Noreturn void end_case(void)
{
	progress.reset_expected = false;
	for (;;)
		mos_system_reset();
}

void check_range(int value, int least, int most, const char *file, int line)
{
	if (value >= least && value <= most)
		return;
	if (least == most)
		SET_VERDICT("%s:%d: %d, not %d", file, line, value, least);
	else
		SET_VERDICT("%s:%d: %d, not %d to %d", file, line, value, least, most);
	end_case();
}

void check_equal(int value, int wanted, const char *file, int line)
{
	if (value != wanted)
		check_range(value, wanted, wanted, file, line);
}

int note(int letter)
{
	CHECK(note_count < sizeof(notes) - 1);
	notes[note_count++] = (char)letter;
	return 0;
}

void check_notes(const char *wanted, const char *file, int line)
{
	notes[note_count] = '\0';
	note_count = 0;
	if (strcmp(notes, wanted) != 0) {
		SET_VERDICT("%s:%d: \"%s\", not \"%s\"", file, line, notes, wanted);
		end_case();
	}
}

#ifdef CONFIG_HEAP_USAGE
struct arenas measure_arenas(void)
{
	struct arenas now = {0};

	for (unsigned int arena = 0; arena < COUNT_OF(now.of); arena++)
		mos_arena_measure(arena, &now.of[arena]);
	return now;
}

void check_arenas(const struct arenas *before, const char *file, int line)
{
	struct arenas now = measure_arenas();

	for (unsigned int arena = 0; arena < COUNT_OF(now.of); arena++) {
		const struct mos_heap_usage *is = &now.of[arena], *was = &before->of[arena];

		check_equal(is->used_bytes, was->used_bytes, file, line);
		check_equal(is->used_chunks, was->used_chunks, file, line);
		check_equal(is->free_chunks, was->free_chunks, file, line);
		check_equal(is->largest_free, was->largest_free, file, line);
	}
}
#endif

#ifdef CONFIG_STATS
struct mos_stats_task task_record(mos_pid_t pid)
{
	struct mos_stats_task record;

	for (unsigned int index = 0;; index++) {
		int result = mos_stats_task(index, &record);

		CHECK(result != -ENOENT);
		if (result == 0 && record.pid == (uint32_t)pid)
			return record;
	}
}
#endif

void pass(void)
{
#ifdef CONFIG_FAULTS
	CHECK_EQ(mos_fault_count(), faults_expected);
#endif
	CHECK(!progress.reset_expected);
	strcpy(progress.verdict, "ok");
	end_case();
}

void show(const char *label, int value)
{
	char text[48];

	mos_snprintf(text, sizeof(text), "%s=%d\n", label, value);
	chip_print(text);
}

void allow_seconds(unsigned int seconds)
{
	seconds_left = seconds;
}

void expect_faults(int count)
{
	faults_expected = count;
}

void expect_reset(void)
{
	progress.reset_expected = true;
}

unsigned int resets_so_far(void)
{
	return progress.resets;
}

int spin(mos_ticks_t ticks)
{
	for (mos_ticks_t start = mos_time_ticks(); mos_time_ticks() - start < ticks;)
		continue;
	return 0;
}

void mos_idle_hook(void)
{
	void (*action)(void) = idle_action;

	if (action)
		action();
}

static void count_second(void)
{
	if (--seconds_left == 0) {
		SET_VERDICT("it did not end in time");
		end_case();
	}
}

static void explain_reset(void)
{
	SET_VERDICT("the board was reset");
#ifdef CONFIG_FAULTS
	struct mos_fault panic;

	if (mos_fault_last_panic(&panic) == 0)
		SET_VERDICT("panic: cause %lu at pc %#lx, detail %#lx", panic.cause, panic.pc,
			    panic.detail);
#endif
}

static void send_verdict(void)
{
	char index[16];

	mos_snprintf(index, sizeof(index), "\n[%u ", progress.index);
	chip_print(index);
	chip_print(progress.verdict);
	chip_print("]\n");
}

static void choose_case(void)
{
	if (progress.valid != PROGRESS_VALID) {
		progress.valid = PROGRESS_VALID;
		progress.index = first_case.index;
		progress.resets = 0;
	} else if (progress.reset_expected) {
		progress.resets++;
	} else {
		if (!progress.verdict[0])
			explain_reset();
		send_verdict();
		progress.index++;
		progress.resets = 0;
	}
	progress.reset_expected = false;
	progress.verdict[0] = '\0';
}

/* Where root runs more than once, so does the case. */
void mos_root(void)
{
	static bool has_run;

	if (!has_run) {
		has_run = true;
		chip_init();
		choose_case();
		if (__start_cases + progress.index >= __stop_cases) {
			chip_print("[end]\n");
			mos_task_sleep(MOS_FOREVER);
		}
		chip_every_second(count_second);
		mos_task_sleep(1); /* the static tasks run, and the case has a whole tick ahead */
	}
	__start_cases[progress.index]();
	pass();
}
