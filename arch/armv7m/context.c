/* Making, entering and reading saved contexts. */
#include "arch/armv7m/port.h"
#include <mos/task.h>

struct mos_task *armv7m_running MOS_KERNEL_BSS;

/* A new task looks as if it had been interrupted at its entry. */
void arch_context_init(struct arch_context *context, char *stack_top, void (*entry)(void *),
		       void *argument)
{
	struct arch_frame *frame = (struct arch_frame *)(void *)stack_top - 1;

	frame->r[0] = (uintptr_t)argument;
	frame->lr = (uintptr_t)mos_task_exit;
	frame->pc = (uintptr_t)entry & ~1u;
	frame->psr = CORE_PSR_THUMB;
	context->frame = frame;
}

struct arch_context *armv7m_enter(struct mos_task *task)
{
	struct arch_context *context = &task->context;

#ifdef CONFIG_CALLS_PROTECTED
	if (context->in_call)
		context->frame->r[0] = task->wait.word;
	context->in_call = false;
#endif
	if (IS_ENABLED(CONFIG_MPU) && task != armv7m_running)
		armv7m_mpu_enter(context);
	armv7m_running = task;
	return context;
}

uintptr_t arch_interrupted_sp(const struct arch_context *context)
{
	return (uintptr_t)context->frame - ARCH_BELOW_FRAME;
}

uintptr_t arch_interrupted_pc(const struct arch_context *context)
{
	return context->frame->pc;
}

void arch_saved_registers(const struct arch_context *context, struct arch_registers *registers)
{
	*registers = (struct arch_registers){.sp = arch_interrupted_sp(context)};
	if (IS_ENABLED(CONFIG_CONTEXT_TCB)) {
		registers->pc = context->frame->pc;
		registers->lr = context->frame->lr;
		registers->psr = context->frame->psr;
	}
}

/* A direct call runs on the process stack, and a protected one has its frame on top of it. */
uintptr_t arch_caller_sp(void)
{
	uintptr_t sp;

	__asm__ volatile("mrs %0, psp" : "=r"(sp));
	return sp;
}

__attribute__((noinline)) uintptr_t arch_caller_pc(void)
{
	if (IS_ENABLED(CONFIG_CALLS_PROTECTED))
		return ((const struct arch_frame *)arch_caller_sp())->pc;
	return (uintptr_t)__builtin_return_address(0) & ~1u;
}

bool arch_is_code(uintptr_t address)
{
	return address % 2 && address >= (uintptr_t)mos_rom_start &&
	       address < (uintptr_t)mos_rom_end;
}
