/* The C layouts and constants that the assembly files need. */
#include "arch/offsets.h"

void export_offsets(void)
{
	EXPORT_KERNEL_STATE();
	EXPORT(TASK_CONTEXT, offsetof(struct mos_task, context));
	EXPORT(SOURCE_COUNT, MOS_IRQ_COUNT);
}
