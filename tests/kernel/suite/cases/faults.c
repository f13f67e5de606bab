/* Faults that end one task, and panics. */
#include "suite.h"
#include <string.h>

#ifdef CONFIG_FAULTS
static MOS_MUTEX_DEFINE(mutex);

static struct mos_fault latest(enum mos_fault_cause cause, mos_pid_t pid)
{
	struct mos_fault fault;

	CHECK_OK(mos_fault_read(0, &fault));
	CHECK_EQ(fault.cause, cause);
	CHECK_EQ(fault.pid, pid);
	CHECK_EQ(mos_task_state(pid), -ESRCH);
	return fault;
}

CASE(fault_ends_only_its_task_and_frees_what_it_held)
{
	mos_pid_t culprit = actor(MID), waiter = actor(HIGH);
	mos_ticks_t start = mos_time_ticks();
	struct mos_fault fault;

	expect_faults(1);
	CHECK_EQ(mos_fault_read(0, &fault), -ENOENT);
	CHECK_OK(ASK(culprit, mos_mutex_lock, &mutex, MOS_FOREVER));
	CHECK_EQ(ASK(waiter, mos_mutex_lock, &mutex, MOS_FOREVER), PENDING);
	ASK(culprit, chip_undefined_instruction);
	CHECK_OK(answer(waiter));
	fault = latest(MOS_FAULT_INSTRUCTION, culprit);
	CHECK_EQ(fault.pc, CHIP_PC_OF(chip_undefined_instruction));
	CHECK_OK(strcmp(fault.name, "mid"));
	CHECK_RANGE(fault.time - start, 0, 2);
	CHECK_EQ(mos_fault_read(1, &fault), -ENOENT);
}

CASE(fault_records_name_each_cause_and_the_latest_are_kept)
{
	mos_pid_t pids[] = {actor(LOW), actor(LOW), actor(MID), actor(MID), actor(HIGH)};
	struct mos_fault fault;
	uintptr_t other_bad_address =
		chip_traps_misaligned ? (uintptr_t)&fault + 1 : chip_unmapped_address + 4;

	expect_faults(5);
	ASK(pids[0], chip_load, chip_unmapped_address);
	fault = latest(MOS_FAULT_DATA_ACCESS, pids[0]);
	CHECK(fault.detail == chip_unmapped_address && fault.pc == CHIP_PC_OF(chip_load));
	ASK(pids[1], chip_load, other_bad_address);
	CHECK_EQ(latest(MOS_FAULT_DATA_ACCESS, pids[1]).detail, other_bad_address);
	ASK(pids[2], chip_unmapped_address);
	CHECK_EQ(latest(MOS_FAULT_FETCH, pids[2]).pc, chip_unmapped_address);
	ASK(pids[3], chip_system_call, 0, 0, 0, 4000);
	fault = latest(MOS_FAULT_SYSTEM_CALL, pids[3]);
	CHECK(fault.detail == 4000 && fault.pc - CHIP_PC_OF(chip_system_call) < 16);
	ASK(pids[4], chip_system_call, 0, 0, 0, -1);
	CHECK(mos_fault_read(3, &fault) == 0 && fault.pid == pids[1]);
	CHECK_EQ(mos_fault_read(CONFIG_FAULT_HISTORY, &fault), -ENOENT);
}

static int fault_under_lock(void)
{
	return UNDER_LOCK(chip_undefined_instruction);
}

CASE(fault_under_the_scheduler_lock_releases_it)
{
	expect_faults(1);
	ASK(actor(MID), fault_under_lock);
	CHECK_OK(mos_task_sleep(1));
}

/* Return: false in the first boot, which must end in a panic; true once that has been checked. */
static bool has_panicked(enum mos_fault_cause cause)
{
	struct mos_fault panic;

	if (resets_so_far() == 0) {
		CHECK_EQ(mos_fault_last_panic(&panic), -ENOENT);
		expect_reset();
		return false;
	}
	CHECK_OK(mos_fault_last_panic(&panic));
	CHECK_EQ(panic.cause, cause);
	return true;
}

CASE(panic_from_a_handler_leaves_a_record_for_one_boot)
{
	struct mos_fault panic;

	if (resets_so_far() == 2) {
		CHECK_EQ(mos_fault_last_panic(&panic), -ENOENT);
		return;
	}
	if (!has_panicked(MOS_FAULT_DATA_ACCESS))
		IN_HANDLER(chip_load, chip_unmapped_address);
	CHECK(mos_fault_last_panic(&panic) == 0 && panic.pc == CHIP_PC_OF(chip_load));
	expect_reset();
	mos_system_reset();
}

#ifdef CONFIG_IDLE_HOOK
CASE(panic_from_the_idle_hook)
{
	if (!has_panicked(MOS_FAULT_INSTRUCTION))
		IN_IDLE_HOOK(chip_undefined_instruction);
}
#endif

#ifdef CONFIG_CALLS_DIRECT
CASE(panic_from_a_critical_section)
{
	if (!has_panicked(MOS_FAULT_INSTRUCTION) && chip_seize_core())
		chip_undefined_instruction();
}
#endif

#ifdef CONFIG_SPAWN
static void note_and_fault(void *letter)
{
	note((int)letter);
	chip_undefined_instruction();
}

static MOS_PROGRAM_DEFINE(stubborn, note_and_fault, MID, TASK_BYTES,
			  .on_fault = MOS_ON_FAULT_RESTART, .restart_limit = 2);
static MOS_PROGRAM_DEFINE(vital, note_and_fault, MID, TASK_BYTES, .on_fault = MOS_ON_FAULT_RESET);

CASE(fault_policy_restarts_up_to_the_limit)
{
	struct arenas before = measure_arenas();

	expect_faults(3);
	CHECK(mos_task_spawn(&stubborn, (void *)'s') > 0);
	while (mos_program_pid(&stubborn) > 0)
		CHECK_OK(mos_task_sleep(1));
	CHECK_NOTES("sss");
	CHECK_ARENAS(before);
}

#ifdef CONFIG_STREAMS
static void send_and_fault(void *letter)
{
	struct mos_stream *stream;

	CHECK_OK(mos_stream_connect(&stream, MOS_FIRST_PID, 1));
	CHECK_OK(mos_stream_send(stream, 0, MOS_FOREVER));
	note_and_fault(letter);
}

static MOS_PROGRAM_DEFINE(talker, send_and_fault, MID, TASK_BYTES, .on_fault = MOS_ON_FAULT_RESTART,
			  .restart_limit = 1);

CASE(fault_policy_restarts_while_a_receiver_keeps_the_old_region)
{
	struct arenas before = measure_arenas();
	struct mos_stream *streams[2];

	expect_faults(2);
	CHECK(mos_task_spawn(&talker, (void *)'t') > 0);
	for (unsigned int i = 0; i < COUNT_OF(streams); i++) {
		CHECK_OK(mos_stream_listen(&streams[i], MOS_MS(100)));
		CHECK_OK(mos_stream_accept(streams[i]));
	}
	while (mos_program_pid(&talker) > 0)
		CHECK_OK(mos_task_sleep(1));
	for (unsigned int i = 0; i < COUNT_OF(streams); i++)
		CHECK_OK(mos_stream_disconnect(streams[i]));
	CHECK_NOTES("tt");
	CHECK_ARENAS(before);
}
#endif

CASE(fault_policy_resets_the_board)
{
	if (!has_panicked(MOS_FAULT_INSTRUCTION))
		mos_task_join(mos_task_spawn(&vital, (void *)'v'), MOS_FOREVER);
}
#endif

#if defined(CONFIG_STACK_CHECK) && defined(CONFIG_STATS)
static int overrun(int bytes, bool yield)
{
	volatile char *limit = (char *)task_record(mos_task_self()).stack_base;

	for (int i = 1; i <= bytes; i++)
		limit[-i] = 0;
	if (yield)
		mos_task_yield();
	else
		spin(100);
	return note('x');
}

/* A task that writes a few bytes past its stack is named at the next switch, and runs no more. */
CASE(hazard_09_an_overflow_is_caught_at_a_yield)
{
	mos_pid_t culprit = actor(BASE);

	expect_faults(1);
	ASK(culprit, overrun, 3, true);
	CHECK_OK(strcmp(latest(MOS_FAULT_STACK_OVERFLOW, culprit).name, "base"));
	CHECK_NOTES("");
}

#ifdef CONFIG_TIME_SLICING
CASE(hazard_09_an_overflow_is_caught_at_a_preemption)
{
	mos_pid_t culprit = actor(BASE);

	expect_faults(1);
	ASK(culprit, overrun, 12, false);
	latest(MOS_FAULT_STACK_OVERFLOW, culprit);
	CHECK_NOTES("");
}
#endif

static int reach_the_bottom_of_the_interrupt_stack(volatile uint32_t *bottom)
{
	return *bottom = 0;
}

CASE(panic_from_an_overflow_of_the_interrupt_stack)
{
	struct mos_stats_stack stack;

	if (has_panicked(MOS_FAULT_STACK_OVERFLOW))
		return;
	CHECK_OK(mos_stats_stack(MOS_STACK_INTERRUPT, &stack));
	IN_HANDLER(reach_the_bottom_of_the_interrupt_stack, stack.base);
	spin(3);
}

CASE(hazard_09_an_overflow_beyond_the_guard_band_panics)
{
	if (!has_panicked(MOS_FAULT_STACK_OVERFLOW))
		ASK(actor(BASE), overrun, CONFIG_STACK_GUARD, true);
}
#endif
#endif
