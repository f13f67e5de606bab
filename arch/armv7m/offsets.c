/* The C layouts and constants that the assembly files need. The build makes asm-offsets.h of it. */
#include "kernel/port.h"

#define EXPORT(name, value) __asm__ volatile("@ ->" #name " %c0" ::"i"(value))

void export_offsets(void);

void export_offsets(void)
{
	EXPORT(KERNEL_CURRENT, offsetof(struct kernel_state, current));
	EXPORT(KERNEL_HOLDS, offsetof(struct kernel_state, holds));
	EXPORT(ONE_HANDLER, HOLD_BY_HANDLER);
	EXPORT(ANY_HANDLER, HOLD_BY_LOCK - 1);
	EXPORT(TASK_CONTEXT, offsetof(struct mos_task, context));
	EXPORT(SOURCE_COUNT, MOS_IRQ_COUNT);
}
