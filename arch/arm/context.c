/* Making and reading saved contexts. */
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <mos/task.h>

extern char mos_hot_start[], mos_hot_end[];

void arm_resume_interrupted(void);

static const struct arch_frame *frame_of(const struct arch_context *context)
{
#ifdef CONFIG_CONTEXT_TCB
	return &context->frame;
#else
	return context->sp;
#endif
}

/* A new task looks as if it had been interrupted at its entry, in the entry's instruction set. */
ONE_COPY void arch_context_init(struct arch_context *context, char *stack_top,
				void (*entry)(void *), void *argument)
{
	context->sp = stack_top - ARCH_FRAME_RESERVE;
	context->resume = arm_resume_interrupted;

	struct arch_frame *frame = (struct arch_frame *)frame_of(context);
	uintptr_t thumb = (uintptr_t)entry & 1;

	frame->psr =
		(IS_ENABLED(CONFIG_CALLS_PROTECTED) ? PSR_USER : PSR_SYSTEM) | thumb * PSR_THUMB;
	frame->pc = (uintptr_t)entry - thumb;
	frame->r[0] = (uintptr_t)argument;
	frame->lr = (uintptr_t)mos_task_exit;
}

void arch_saved_registers(const struct arch_context *context, struct arch_registers *registers)
{
	*registers = (struct arch_registers){.sp = (uintptr_t)context->sp};
	if (IS_ENABLED(CONFIG_CONTEXT_TCB)) {
		registers->pc = frame_of(context)->pc;
		registers->lr = frame_of(context)->lr;
		registers->psr = frame_of(context)->psr;
	}
}

uintptr_t arch_interrupted_sp(const struct arch_context *context)
{
	return (uintptr_t)context->sp;
}

uintptr_t arch_interrupted_pc(const struct arch_context *context)
{
	return frame_of(context)->pc;
}

#if defined(CONFIG_CALLS_DIRECT) && defined(CONFIG_CONTEXT_STACK)
IN_HOT_MEMORY __attribute__((noinline, target("arm"))) void arm_switch(struct mos_task *previous,
								       struct mos_task *next)
{
	ARM_SWITCH_STACKS(previous, next);
}
#endif

#ifdef CONFIG_CALLS_DIRECT
uintptr_t arch_caller_sp(void)
{
	uintptr_t sp;

	__asm__ volatile("mov %0, sp" : "=r"(sp));
	return sp;
}

__attribute__((noinline)) uintptr_t arch_caller_pc(void)
{
	return (uintptr_t)__builtin_return_address(0) & ~1u;
}
#endif

bool arch_is_code(uintptr_t address)
{
	bool in_rom = address >= (uintptr_t)mos_rom_start && address < (uintptr_t)mos_rom_end;
	bool in_ram = IS_ENABLED(CONFIG_HOT_CODE_IN_SRAM) && address >= (uintptr_t)mos_hot_start &&
		      address < (uintptr_t)mos_hot_end;

	return (in_rom || in_ram) && address % 4 != 2; /* ARM code is 4-aligned; Thumb's is odd */
}
