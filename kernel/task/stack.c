/* Painting stacks, and noticing an overflow at the next switch. */
#include "kernel/task/stack.h"
#include "kernel/compiler.h"
#include "kernel/mm/words.h"
#include "kernel/port.h"

void stack_init(struct mos_task *task, char *region, char *stack_top, char *region_end)
{
	task->region = region;
	task->stack_top = stack_top;
	task->region_end = region_end;
	if (IS_ENABLED(CONFIG_STATS))
		words_fill(region, stack_top, STACK_PAINT);
	else if (IS_ENABLED(CONFIG_STACK_CHECK))
		words_fill(region, region + MOS_GUARD_BYTES, STACK_PAINT);
}

char *stack_base(const struct mos_task *task)
{
#ifdef CONFIG_MPU
	return task->fence_start;
#else
	return task->region + MOS_GUARD_BYTES;
#endif
}

#ifdef CONFIG_STACK_CHECK
#define GUARD_WORDS (MOS_GUARD_BYTES / 4)

/* Reading the whole band at every switch would be dear; an overflow crosses its top first. */
static bool overflowed(const struct mos_task *task, uintptr_t sp)
{
	const any_word *guard = (const any_word *)task->region;

	return sp < (uintptr_t)(guard + GUARD_WORDS) || guard[GUARD_WORDS - 1] != STACK_PAINT ||
	       guard[GUARD_WORDS - 2] != STACK_PAINT || guard[0] != STACK_PAINT;
}

static SLOW_PATH _Noreturn void report(const struct mos_task *task, uintptr_t sp, uintptr_t pc)
{
	bool contained =
		sp >= (uintptr_t)task->region && *(const any_word *)task->region == STACK_PAINT;

	kernel_fault(MOS_FAULT_STACK_OVERFLOW, pc, sp, contained);
}

void stack_check_caller(void)
{
	uintptr_t sp = arch_caller_sp();

	if (unlikely(overflowed(kernel.current, sp)))
		report(kernel.current, sp, arch_caller_pc());
}

void stack_check_interrupted(void)
{
	const struct mos_task *task = kernel.current;
	uintptr_t sp = arch_interrupted_sp(&task->context);

	if (unlikely(overflowed(task, sp)))
		report(task, sp, arch_interrupted_pc(&task->context));
}

static bool has_call_stack(void)
{
	return (uintptr_t)mos_call_stack_end - (uintptr_t)mos_call_stack_start != 0;
}

void stack_guard_kernel(void)
{
	*(any_word *)mos_irq_stack_start = STACK_PAINT;
	if (has_call_stack())
		*(any_word *)mos_call_stack_start = STACK_PAINT;
}

static void check_bottom(const char *start)
{
	if (unlikely(*(const any_word *)start != STACK_PAINT))
		kernel_fault(MOS_FAULT_STACK_OVERFLOW, 0, (uintptr_t)start, false);
}

void stack_check_kernel(void)
{
	check_bottom(mos_irq_stack_start);
	if (has_call_stack())
		check_bottom(mos_call_stack_start);
}
#endif
