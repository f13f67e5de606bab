/* The C layouts and constants that the assembly files need. */
#include "arch/offsets.h"
#include "kernel/call/count.h"

void export_offsets(void)
{
	_Static_assert(offsetof(struct kernel_state, current) == 0 &&
			       offsetof(struct kernel_state, holds) == 4,
		       "the two are loaded with one LDM");
	EXPORT_KERNEL_STATE();
	EXPORT(KERNEL_WINDOW_OPENED, offsetof(struct kernel_state, window_opened));
	EXPORT(TASK_CONTEXT, offsetof(struct mos_task, context.sp));
	EXPORT(TASK_RESULT, offsetof(struct mos_task, wait.result));
#ifdef CONFIG_CONTEXT_TCB
	EXPORT(TASK_FRAME, offsetof(struct mos_task, context.frame));
#endif
	EXPORT(FRAME_R0, offsetof(struct arch_frame, r[0]));
	EXPORT(FRAME_R4, offsetof(struct arch_frame, r[4]));
	EXPORT(FRAME_SIZE, sizeof(struct arch_frame));
	EXPORT(CALL_COUNT, KERNEL_CALL_COUNT);
	EXPORT(CALL_LIMIT, KERNEL_CALL_LIMIT);
	EXPORT(ERROR_NO_CALL, ENOSYS);
	EXPORT(CAUSE_DATA_ACCESS, MOS_FAULT_DATA_ACCESS);
	EXPORT(CAUSE_FETCH, MOS_FAULT_FETCH);
	EXPORT(CAUSE_INSTRUCTION, MOS_FAULT_INSTRUCTION);
	EXPORT(CAUSE_SYSTEM_CALL, MOS_FAULT_SYSTEM_CALL);
}
