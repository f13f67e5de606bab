/* Tells the kernel what an exception means. */
#include "arch/arm/chip.h"
#include "kernel/compiler.h"
#include "kernel/port.h"

void arm_fault(enum mos_fault_cause cause, uintptr_t pc, uint32_t psr, uint32_t r12)
{
	uint32_t task_mode = IS_ENABLED(CONFIG_CALLS_PROTECTED) ? PSR_USER : PSR_SYSTEM;
	uintptr_t detail = 0;

	if (cause == MOS_FAULT_DATA_ACCESS)
		detail = chip_abort_address();
	else if (cause == MOS_FAULT_SYSTEM_CALL)
		detail = r12;
	kernel_fault(cause, pc, detail, (psr & (PSR_MODE | PSR_NO_IRQ)) == task_mode);
}
