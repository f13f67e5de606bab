/* Tells the kernel what an exception means. */
#include "arch/armv7m/port.h"

static bool in_guard_band(uintptr_t address)
{
#ifdef CONFIG_MPU
	const struct mos_task *task = kernel.current;

	return address >= (uintptr_t)task->region && address < (uintptr_t)task->fence_start;
#else
	(void)address;
	return false;
#endif
}

/* A fault on the way into another exception leaves that pending, for a task that is now gone. */
static _Noreturn void report(enum mos_fault_cause cause, uintptr_t pc, uintptr_t detail,
			     bool in_task)
{
	SCB->handlers &= ~SCB_PENDING_FAULTS_AND_CALL;
	kernel_fault(cause, pc, detail, in_task);
}

static uintptr_t refused_address(uint32_t status)
{
	if (status & FAULT_MPU_HAS_ADDRESS)
		return SCB->mpu_fault_address;
	return status & FAULT_BUS_HAS_ADDRESS ? SCB->bus_fault_address : 0;
}

void armv7m_serve_fault(const struct arch_frame *frame, bool in_task)
{
	uint32_t status = SCB->fault_status;
	uintptr_t address = refused_address(status);

	SCB->fault_status = status;
	if (status & (FAULT_MPU_FRAME | FAULT_BUS_FRAME)) /* so the pc is lost */
		report(MOS_FAULT_STACK_OVERFLOW, 0, (uintptr_t)frame, in_task);
	if (IS_ENABLED(CONFIG_MPU) && in_task && status & FAULT_MPU_DATA) {
		if (in_guard_band(address))
			report(MOS_FAULT_STACK_OVERFLOW, frame->pc, (uintptr_t)(frame + 1), true);
		if (armv7m_mpu_admit(address))
			return;
	}
	if (status & (FAULT_MPU_DATA | FAULT_BUS_DATA | FAULT_MISALIGNED))
		report(MOS_FAULT_DATA_ACCESS, frame->pc, address, in_task);
	if (status & (FAULT_MPU_FETCH | FAULT_BUS_FETCH | FAULT_NOT_THUMB))
		report(MOS_FAULT_FETCH, frame->pc, 0, in_task);
	report(MOS_FAULT_INSTRUCTION, frame->pc, 0, in_task);
}

void armv7m_bad_call(const struct arch_frame *frame)
{
	kernel_fault(MOS_FAULT_SYSTEM_CALL, frame->pc - SVC_BYTES, frame->r12, true);
}
