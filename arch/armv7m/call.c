/* A task's protected call: the number in r12 and the arguments in r0 to r3 of its frame. */
#include "arch/armv7m/port.h"
#include "kernel/call/count.h"

typedef uintptr_t any_call(uintptr_t, uintptr_t, uintptr_t, uintptr_t);

extern void (*const kernel_calls[])(void);

/*
 * SVC does not mask interrupts, so a handler can run between it and the call's first instruction.
 * The kernel would then find a caller that should not be running: the idle task would stop the core
 * although a task is ready. So the switch goes first, and the caller makes its call again.
 */
static bool give_way_to_switch(struct arch_frame *frame)
{
	if (likely(!(SCB->state & CORE_PEND_SWITCH)))
		return false;
	frame->pc -= SVC_BYTES;
	return true;
}

bool armv7m_serve_call(struct arch_frame *frame)
{
	struct mos_task *caller = kernel.current;
	uintptr_t result = (uintptr_t)-ENOSYS;
	uint32_t number = frame->r12;

	if (IS_ENABLED(CONFIG_MPU))
		armv7m_mpu_check_stack(frame);
	if (give_way_to_switch(frame))
		return false;
	if (likely(number < KERNEL_CALL_COUNT))
		result = ((any_call *)kernel_calls[number])(frame->r[0], frame->r[1], frame->r[2],
							    frame->r[3]);
	else if (IS_ENABLED(CONFIG_FAULTS) && number >= KERNEL_CALL_LIMIT)
		armv7m_bad_call(frame);

	if (kernel.current == caller) {
		frame->r[0] = result;
		return false;
	}
	caller->wait.word = result; /* whoever ends a wait replaces it */
	caller->context.in_call = true;
	return true;
}
