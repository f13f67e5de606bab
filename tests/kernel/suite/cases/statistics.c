/* The kernel's counters. */
#include "suite.h"
#include <string.h>

#ifdef CONFIG_STATS
static int burn(uint32_t cycles)
{
	for (uint32_t start = chip_cycles(); chip_cycles() - start < cycles;)
		continue;
	return 0;
}

CASE(stats_charge_time_to_the_task_that_used_it)
{
	struct mos_stats_system before, after;
	mos_pid_t busy = actor(MID);
	uint64_t used = task_record(busy).cpu_cycles;

	CHECK_OK(mos_stats_system(&before));
	CHECK_OK(ASK(busy, burn, 400000));
	CHECK_OK(mos_task_sleep(MOS_MS(100)));
	CHECK_OK(mos_stats_system(&after));
	CHECK_RANGE(task_record(busy).cpu_cycles - used, 390000, 410000);
	CHECK_RANGE(after.idle_cycles - before.idle_cycles, chip_hz / 1000 * 96, chip_hz / 10);
	CHECK_EQ(after.tick_hz, CONFIG_TICK_HZ);
	CHECK_EQ(after.clock_numerator / after.clock_denominator, chip_hz);
}

CASE(stats_account_for_all_time_after_tasks_have_ended)
{
	static const enum priority priorities[] = {LOW, LOW, MID, MID, HIGH, HIGH};
	struct mos_stats_system system;
	struct mos_stats_task task;
	uint64_t sum = 0;

	for (unsigned int i = 0; i < COUNT_OF(priorities); i++) {
		mos_pid_t pid = actor(priorities[i]);

		CHECK_OK(ASK(pid, burn, 30000));
		ASK(pid, mos_task_exit);
		CHECK_EQ(task_record(pid).state, MOS_TASK_ENDED);
	}
	CHECK_OK(mos_task_sleep(2));
	CHECK_OK(mos_stats_system(&system));
	for (int i = 0, result; (result = mos_stats_task(i, &task)) != -ENOENT; i++) {
		if (result == 0 && task.pid != MOS_FIRST_PID)
			sum += task.cpu_cycles;
	}
	task = task_record(MOS_FIRST_PID);
	sum += task.cpu_cycles + system.idle_cycles + system.dropped_cycles;
	CHECK_RANGE(task.sampled_at - sum, 0, 400);
	CHECK_EQ(system.dropped_tasks, 1 + COUNT_OF(priorities) - CONFIG_STATS_HISTORY);
}

CASE(stats_describe_tasks_programs_and_stacks)
{
	mos_pid_t pid = actor(MID);
	uintptr_t sp = (uintptr_t)ASK(pid, chip_stack_pointer);
	struct mos_stats_task task = task_record(pid);
	struct mos_stats_program program;
	struct mos_stats_stack stack;

	CHECK(!strcmp(task.name, "mid") && task.state == MOS_TASK_SUSPENDED);
	CHECK(task.priority == MID && task.lent_priority == MID);
	CHECK_RANGE(sp, task.stack_base, task.stack_end);
	CHECK_RANGE(task.stack_top, task.stack_base, task.stack_end);
	CHECK_RANGE(task.stack_peak, task.stack_end - sp, task.stack_end - task.stack_base);
	for (unsigned int i = 0; i == 0 || strcmp(program.name, "mid"); i++)
		CHECK_OK(mos_stats_program(i, &program));
	CHECK(program.instances == 1 && program.priority == MID && program.entry == task.entry);
	CHECK_EQ(mos_stats_program(1000, &program), -ENOENT);

	sp = (uintptr_t)IN_HANDLER(chip_stack_pointer);
	CHECK_OK(mos_stats_stack(MOS_STACK_INTERRUPT, &stack));
	CHECK_RANGE(stack.peak, stack.end - sp, stack.end - stack.base - 1);
	CHECK_EQ(mos_stats_stack(MOS_STACK_SYSCALL + 1, &stack), -ENOENT);
}

#if defined(CONFIG_STATS_TASKS) && defined(CONFIG_HEAP_RECLAIM)
CASE(stats_tell_how_much_of_the_shared_heap_a_task_holds)
{
	mos_pid_t pid = actor(MID);
	struct mos_stats_life life = {0};

	CHECK(ASK(pid, mos_heap_alloc, 40) && mos_heap_alloc(100) && ASK(pid, mos_heap_alloc, 16));
	for (unsigned int slot = 0; life.pid != (uint32_t)pid; slot++)
		CHECK(mos_stats_life(slot, &life) != -ENOENT);
	CHECK_EQ(life.heap_bytes, 40 + 16 + 2 * 8);
	CHECK_EQ(mos_stats_life(1000, &life), -ENOENT);
}
#endif
#endif
