/* Registers, stack alignment, instruction sets and privilege. */
#include "other_set.h"
#include "suite.h"
#include <stdarg.h>

static MOS_SEM_DEFINE(sem, 0, 1);

static void wake(void)
{
	chip_alarm_acknowledge();
	CHECK(chip_hold_registers(0x5a5a0000, 4));
	mos_sem_give(&sem);
}

static int keep_waking(void)
{
	for (;;) {
		CHECK(chip_call_keeps_registers((void (*)(void))mos_sem_take, (uintptr_t)&sem, 2));
		CHECK(chip_hold_registers(0xc3c30000, 10));
	}
	return 0;
}

/* From now on a handler and an urgent task keep cutting in. */
static void start_interfering(void)
{
	TELL(actor(TOP), keep_waking);
	CHECK_OK(mos_irq_attach(chip_alarm_source, wake, 3, MOS_IRQ_LEVEL));
	chip_alarm_start(9002);
}

static int hold_every_flag_pattern(uint32_t seed)
{
	for (uint32_t flags = 0; flags < 16; flags++) {
		CHECK(chip_hold_registers(flags << 28 | seed, 1500));
		CHECK(chip_call_keeps_registers((void (*)(void))mos_task_yield, 0, 0));
	}
	return 0;
}

CASE(registers_survive_interrupts_and_switches)
{
	mos_pid_t one = actor(MID), two = actor(MID);

	start_interfering();
	TELL(one, hold_every_flag_pattern, 0x111100);
	TELL(two, hold_every_flag_pattern, 0x222200);
	CHECK(await_answer(one) == 0 && await_answer(two) == 0);
}

static __attribute__((noipa)) uint64_t second_of(int first, ...)
{
	va_list rest;

	va_start(rest, first);

	uint64_t second = va_arg(rest, uint64_t);

	va_end(rest);
	return second;
}

static int check_alignment(void)
{
	CHECK_EQ(chip_stack_pointer() % 8, 0);
	CHECK(second_of(1, 0x0123456789abcdefull) == 0x0123456789abcdefull);
	return note('8');
}

static void alignment_handler(void)
{
	check_alignment();
}

static int nest_a_handler(void)
{
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE0, alignment_handler, 2, MOS_IRQ_EDGE));
	chip_raise_misaligned(MOS_IRQ_SPARE0);
	return check_alignment();
}

/* C code finds its stack 8-byte aligned everywhere, so 64-bit variadic arguments arrive whole. */
CASE(hazard_08_root_a_task_and_nested_handlers)
{
	check_alignment();
	ASK(actor(MID), check_alignment);
	IN_HANDLER(nest_a_handler);
	chip_raise_misaligned(MOS_IRQ_SPARE0);
	CHECK_NOTES("88888");
}

#ifdef CONFIG_IDLE_HOOK
CASE(hazard_08_the_idle_hook)
{
	IN_IDLE_HOOK(check_alignment);
	CHECK_NOTES("8");
}
#endif

#ifdef CONFIG_SPAWN
static mos_pid_t spawn_at(void (*entry)(void *), uint32_t data_bytes, void *argument)
{
	struct mos_program_config config = {NULL, entry, data_bytes, .priority = MID};
	struct mos_program *program;
	int error = mos_program_register(&program, &config);

	return error ? error : mos_task_spawn(program, argument);
}

static void alignment_task(void *unused)
{
	(void)unused;
	check_alignment();
}

CASE(hazard_08_tasks_of_odd_sizes)
{
	static const uint32_t sizes[] = {512, 516, 517};

	for (unsigned int i = 0; i < COUNT_OF(sizes); i++)
		CHECK_OK(mos_task_join(spawn_at(alignment_task, sizes[i], NULL), MOS_FOREVER));
	CHECK_NOTES("888");
}

#ifdef CONFIG_CPU_ARM7TDMI
static void this_set_task(void *result)
{
	*(uint32_t *)result = long_sum();
}

/* A task starts, is preempted and returns in its entry's instruction set, not in the build's. */
CASE(hazard_17_tasks_in_both_instruction_sets)
{
	static uint32_t here, there;
	uint32_t wanted = long_sum();

	CHECK(((uintptr_t)this_set_task ^ (uintptr_t)other_set_task) & 1);
	start_interfering();

	mos_pid_t one = spawn_at(this_set_task, TASK_BYTES, &here);
	mos_pid_t two = spawn_at(other_set_task, TASK_BYTES, &there);

	CHECK(mos_task_join(one, MOS_FOREVER) == 0 && mos_task_join(two, MOS_FOREVER) == 0);
	CHECK(here == wanted && there == wanted);
	CHECK_EQ(spawn_at((void (*)(void *))((uintptr_t)this_set_task / 4 * 4 + 2), 512, NULL),
		 -EINVAL);
}
#endif
#endif

#ifdef CONFIG_CALLS_PROTECTED
CASE(protected_tasks_cannot_change_the_status_register)
{
	CHECK(!chip_is_privileged() && !chip_seize_core());
	CHECK_EQ(ASK(actor(MID), chip_seize_core), false);
	CHECK_EQ(IN_HANDLER(chip_is_privileged), true);
	spin(2);
	CHECK(!chip_is_privileged());
}
#endif
