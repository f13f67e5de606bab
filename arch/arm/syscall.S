/*
 * The way into the kernel for protected calls: the number in r12, the arguments in r0 to r3.
 * The call runs in Supervisor mode on the kernel's stack. Handlers come this way too.
 *
 * The number is pushed with the return address. For a task's call that is the top of the stack,
 * which the linker names arm_leaving_task: a call that wants a switch stores its caller there.
 */
#include "arch/arm/asm.inc"

	.section .syscall_entry, "ax", %progbits
	entry	arm_syscall_return
	pop	{r2, lr}
	cmp	r2, #CALL_COUNT
	movslo	pc, lr

	str	r0, [r2, #TASK_RESULT]	@ whoever ends a wait replaces it
	mrs	r0, spsr
	mov	r3, lr
	msr	cpsr_c, #SYSTEM_MASKED
	save_caller 1f
	ldr	r0, =kernel
	ldr	r0, [r0, #KERNEL_CURRENT]
	resume_task

1:	load_caller
	ldr	r0, [r0, #TASK_RESULT]
	msr	cpsr_c, #SUPERVISOR_MASKED
	msr	spsr_cxsf, r1
	movs	pc, r2

unknown_number:
	pop	{r12, lr}
#ifdef CONFIG_FAULTS
	cmp	r12, #CALL_LIMIT
	bhs	arm_bad_syscall
#endif
	mov	r0, #-ERROR_NO_CALL
	movs	pc, lr
	.ltorg
	end	arm_syscall_return

	entry	arm_syscall
	push	{r12, lr}
	adr	lr, arm_syscall_return
	cmp	r12, #CALL_COUNT
#ifdef CONFIG_ISA_THUMB
	bhs	unknown_number
	ldr	r12, [pc, r12, lsl #2]
	bx	r12
#else
	ldrlo	pc, [pc, r12, lsl #2]
	b	unknown_number
#endif
	end	arm_syscall		@ kernel_calls follows

hot_function arch_caller_sp
	msr	cpsr_c, #SYSTEM_MASKED
	mov	r0, sp
	msr	cpsr_c, #SUPERVISOR_MASKED
	bx	lr
	end	arch_caller_sp

function arch_caller_pc
	ldr	r0, =mos_call_stack_end
	ldr	r0, [r0, #-4]		@ where arm_syscall keeps its return address
	bx	lr
	.ltorg
	end	arch_caller_pc
