/* A task's protected call: the number in r12 and the arguments in r0 to r3 of its frame. */
#include "arch/armv7m/port.h"
#include "kernel/call/count.h"

typedef uintptr_t any_call(uintptr_t, uintptr_t, uintptr_t, uintptr_t);

extern void (*const kernel_calls[])(void);

bool armv7m_serve_call(struct arch_frame *frame)
{
	struct mos_task *caller = kernel.current;
	uintptr_t result = (uintptr_t)-ENOSYS;
	uint32_t number = frame->r12;

	if (IS_ENABLED(CONFIG_MPU))
		armv7m_mpu_check_stack(frame);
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
