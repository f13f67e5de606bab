/*
 * The way into the kernel for protected calls: the number in r12, the arguments in r0 to r3.
 * The call runs in Supervisor mode on the kernel's stack. Handlers come this way too.
 */
#include "arch/arm/asm.inc"

hot_function arm_syscall
	cmp	r12, #CALL_COUNT
	bhs	unknown_number
	str	lr, [sp, #-8]!
	ldr	lr, =kernel_calls
#ifdef CONFIG_ISA_THUMB
	ldr	r12, [lr, r12, lsl #2]
	call	r12
#else
	add	r12, lr, r12, lsl #2
	mov	lr, pc
	ldr	pc, [r12]
#endif
	ldr	lr, [sp], #8
	ldr	r1, =kernel
	ldr	r2, [r1, #KERNEL_LEAVING]
	cmp	r2, #0
	movseq	pc, lr

	str	r0, [r2, #TASK_RESULT]	@ whoever ends a wait replaces it
	mov	r0, #0
	str	r0, [r1, #KERNEL_LEAVING]
	mrs	r0, spsr
	mov	r3, lr
	msr	cpsr_c, #SYSTEM_MASKED
	save_caller 1f
	ldr	r0, [r1, #KERNEL_CURRENT]
	resume_task

1:	load_caller
	ldr	r0, [r0, #TASK_RESULT]
	msr	cpsr_c, #SUPERVISOR_MASKED
	msr	spsr_cxsf, r1
	movs	pc, r2

unknown_number:
#ifdef CONFIG_FAULTS
	b	arm_bad_syscall
#else
	mov	r0, #-ERROR_NO_CALL
	movs	pc, lr
#endif
	.ltorg
	end	arm_syscall

hot_function arch_caller_sp
	msr	cpsr_c, #SYSTEM_MASKED
	mov	r0, sp
	msr	cpsr_c, #SUPERVISOR_MASKED
	bx	lr
	end	arch_caller_sp

function arch_caller_pc
	ldr	r0, =mos_call_stack_end
	ldr	r0, [r0, #-8]		@ where arm_syscall keeps its return address
	bx	lr
	.ltorg
	end	arch_caller_pc
