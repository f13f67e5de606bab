/* One random call, and the count of how each number fared. */
#include "kernel/call/count.h"
#include "kernel/port.h"
#include "random_calls.h"
#include <string.h>

#define FASTEST_TICK_HZ 2000 /* beyond it, the callers' timers alone can take all the time */

#define WITH(option) 1
#define CALL(number, result, name, ...) CALL_##name = number,
enum call_number {
#include "kernel/call/calls.def"
};
#undef WITH
#undef CALL

#define WITH IS_ENABLED
#define CALL(number, ...) [number] = true,
static const bool configured[KERNEL_CALL_LIMIT] = {
#include "kernel/call/calls.def"
};
#undef WITH
#undef CALL0
#undef CALL1
#undef CALL2
#undef CALL3
#undef CALL4

#define WITH(option) 1
#define CALL0(number, result, name) {number, #result, {0}},
#define CALL1(number, result, name, A) {number, #result, {#A}},
#define CALL2(number, result, name, A, B) {number, #result, {#A, #B}},
#define CALL3(number, result, name, A, B, C) {number, #result, {#A, #B, #C}},
#define CALL4(number, result, name, A, B, C, D) {number, #result, {#A, #B, #C, #D}},

static const struct row {
	uint8_t number;
	const char *result;
	const char *types[MAX_ARGUMENTS];
} rows[] = {
#include "kernel/call/calls.def"
};

static struct tally {
	uint32_t made, succeeded;
	uint8_t result_sort, sorts[MAX_ARGUMENTS];
} tallies[ARRAY_SIZE(rows)];

static uint32_t unknown_numbers, numbers_beyond_the_limit;

/* test_random_calls.py says why. */
static bool is_left_out(unsigned int number)
{
	return number == CALL_program_register || number == CALL_irq_attach ||
	       number == CALL_fiq_attach || number == CALL_system_reset;
}

static bool writes_through_no_argument(unsigned int number)
{
	return (number >= CALL_heap_free && number <= CALL_heap_disown) ||
	       number == CALL_pool_free || number == CALL_memory_grant ||
	       number == CALL_memory_revoke;
}

/* A caller may stop any task but the supervisor, and may not reset the board. */
static bool would_stop_the_supervisor(unsigned int number, const uint32_t *arguments)
{
	switch (number) {
	case CALL_task_set_priority:
		return arguments[0] == MOS_FIRST_PID ||
		       (arguments[1] >= CONFIG_ROOT_PRIORITY && arguments[1] <= MOS_MAX_PRIORITY);
	case CALL_task_kill:
	case CALL_task_suspend:
		return arguments[0] == MOS_FIRST_PID;
	case CALL_time_set_tick_rate:
		return arguments[0] > FASTEST_TICK_HZ && arguments[0] <= 10000;
	case CALL_watchdog_register: /* a broken promise resets the board, as it should */
		return arguments[0] > 0 && arguments[0] < MOS_MS(10000);
	default:
		return false;
	}
}

void calls_prepare(void)
{
	for (unsigned int row = 0; row < ARRAY_SIZE(rows); row++) {
		tallies[row].result_sort = sort_of(rows[row].result);
		for (unsigned int i = 0; i < MAX_ARGUMENTS; i++)
			tallies[row].sorts[i] = sort_of(rows[row].types[i] ?: "");
		if (rows[row].number == CALL_io_control)
			tallies[row].sorts[1] = COMMAND;
	}
}

static void draw_arguments(unsigned int row, uint32_t *arguments)
{
	unsigned int number = rows[row].number;
	bool wild = below(2);

	do {
		for (unsigned int i = 0; i < MAX_ARGUMENTS; i++) {
			do
				arguments[i] = draw(tallies[row].sorts[i], wild);
			while (is_the_tests_own(arguments[i]) &&
			       !writes_through_no_argument(number));
		}
	} while (would_stop_the_supervisor(number, arguments));
}

static bool is_success(const struct tally *tally, uint32_t result)
{
	const uint32_t errors_from = (uint32_t)-256;

	return result < errors_from && (result || tally->result_sort != BLOCK);
}

static void learn(struct tally *tally, const uint32_t *arguments, uint32_t result)
{
	tally->succeeded++;
	if (tally->result_sort < REMEMBERED_SORTS)
		remember(tally->result_sort, result);
	for (unsigned int i = 0; i < MAX_ARGUMENTS; i++) {
		if (tally->sorts[i] & OUTPUT)
			remember(tally->sorts[i] - OUTPUT, *(const uint32_t *)arguments[i]);
	}
}

static void call_row(unsigned int row)
{
	unsigned int number = rows[row].number;
	uint32_t arguments[MAX_ARGUMENTS];

	draw_arguments(row, arguments);
	tallies[row].made++;

	uint32_t result = arch_syscall(number, MAX_ARGUMENTS, arguments[0], arguments[1],
				       arguments[2], arguments[3]);

	if (!configured[number] && result != (uint32_t)-ENOSYS)
		fail("an absent call gave another result", number);
	if (is_success(&tallies[row], result))
		learn(&tallies[row], arguments, result);
	if (number == CALL_time_set_tick_rate && below(8)) /* a slow tick makes a round long */
		mos_time_set_tick_rate(CONFIG_TICK_HZ);
}

/* Below the limit it is refused, and beyond it the task faults. */
static void call_unknown_number(void)
{
	uint32_t number = below(32) ? below(KERNEL_CALL_LIMIT) : UINT32_MAX >> below(24);

	if (number < KERNEL_CALL_LIMIT && configured[number])
		return;
	++*(number < KERNEL_CALL_LIMIT ? &unknown_numbers : &numbers_beyond_the_limit);
	if (arch_syscall(number, 1, draw(NUMBER, true), 0, 0, 0) != (uint32_t)-ENOSYS ||
	    number >= KERNEL_CALL_LIMIT)
		fail("an unknown number was taken", number);
}

/* The calls of a module stand together, so a walk makes an object and then uses it. */
static unsigned int next_row(unsigned int last)
{
	if (!below(16))
		return below(ARRAY_SIZE(rows));
	return (last + ARRAY_SIZE(rows) - 3 + below(7)) % ARRAY_SIZE(rows);
}

void call_at_random(unsigned int *last)
{
	bool in_task = mos_sched_may_wait();
	unsigned int row = *last = next_row(*last);

	if (in_task && !below(32))
		call_unknown_number();
	else if (!is_left_out(rows[row].number) && (in_task || configured[rows[row].number]))
		call_row(row);
}

void calls_print(void)
{
	for (unsigned int row = 0; row < ARRAY_SIZE(rows); row++)
		mos_printf("call %u %s %lu %lu\n", rows[row].number,
			   configured[rows[row].number] ? "present" : "absent", tallies[row].made,
			   tallies[row].succeeded);
	mos_printf("unknown %lu, beyond %lu\n", unknown_numbers, numbers_beyond_the_limit);
}
