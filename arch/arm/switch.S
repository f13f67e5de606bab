/*
 * Interrupts and context switches.
 *
 * A handler runs in System mode on the interrupt stack with IRQ enabled, so that the interrupt
 * controller's priorities nest. The whole context is saved on the way in; the way out resumes
 * whichever task the kernel names, and nothing is ever saved twice.
 *
 * An IRQ can be taken just after the MSR that masks it. That is harmless: the critical section
 * has not begun, and the saved status masks IRQ again when the task goes on.
 */
#include "arch/arm/asm.inc"
#include <chip/irq.inc>

/* With r4 = &kernel, r5 = 0 and r6 = kernel.holds; r8 and r9 may be lost. */
.macro run_handler
	chip_irq_begin r0, r5		@ first, so that the IRQ line has time to drop
	add	r1, r6, #ONE_HANDLER
	str	r1, [r4, #KERNEL_HOLDS]
#ifdef CONFIG_HANDLER_HOOKS
	mov	r9, r0
	chip_irq_source r0, r5
	bl	kernel_handler_begins
	mov	r8, r0
	mov	r0, r9
#endif
	msr	cpsr_c, #PSR_SYSTEM
	call	r0
	msr	cpsr_c, #SYSTEM_MASKED
#ifdef CONFIG_HANDLER_HOOKS
	mov	r0, r8
	bl	kernel_handler_ends
#endif
	chip_irq_end r5
	str	r6, [r4, #KERNEL_HOLDS]
.endm

hot_function arm_interrupt
	save_interrupted nested
	ldr	sp, =mos_irq_stack_end
	run_handler
resume_next:
	bl	kernel_after_interrupt
	resume_task

#ifdef CONFIG_IRQ_NESTING
nested:
	mov	r5, #0
	mov	r7, sp
	bic	sp, sp, #7		@ the interrupted code may have left it 4-aligned
	run_handler
	mov	r0, r7
	add	sp, r7, #FRAME_SIZE
	b	load_frame
#endif

	entry	arm_resume_interrupted
	find_frame
load_frame:
	msr	cpsr_c, #IRQ_MASKED
	ldm	r0!, {r1, lr}
	msr	spsr_cxsf, r1
	ldm	r0, {r0-r12, lr}^
	nop				@ no banked register may follow an LDM with ^
	movs	pc, lr
	.ltorg
	end	arm_interrupt

function arch_leave_task
#ifdef CONFIG_CALLS_PROTECTED
	msr	cpsr_c, #SUPERVISOR_MASKED
	ldr	sp, =mos_call_stack_end
#endif
	msr	cpsr_c, #SYSTEM_MASKED
	ldr	sp, =mos_irq_stack_end
	ldr	r4, =kernel
	mov	r1, #ONE_HANDLER	@ this also drops the task's scheduler locks
	str	r1, [r4, #KERNEL_HOLDS]
	call	r0
	mov	r1, #0
	str	r1, [r4, #KERNEL_HOLDS]
	b	resume_next
	.ltorg
	end	arch_leave_task

/* The window counts as a handler, so an interrupt in it nests and does not switch. */
function arm_irq_window
#ifdef CONFIG_CALLS_PROTECTED
	mrs	r3, cpsr
	tst	r3, #PSR_SYSTEM ^ PSR_SUPERVISOR
	beq	1f
	msr	cpsr_c, #PSR_SYSTEM	@ in System mode the kernel is a handler already
	msr	cpsr_c, #SYSTEM_MASKED
	bx	lr
1:	mrs	r3, spsr
	push	{r3, lr}		@ a handler's own system call overwrites these two
	msr	cpsr_c, #SYSTEM_MASKED
#endif
	ldr	r12, =kernel
	ldr	r3, [r12, #KERNEL_HOLDS]
	tst	r3, #ANY_HANDLER
	add	r3, r3, #ONE_HANDLER
	str	r3, [r12, #KERNEL_HOLDS]
	mov	r3, #1
	strb	r3, [r12, #KERNEL_WINDOW_OPENED]
	mov	r3, sp
	ldreq	sp, =mos_irq_stack_end
	msr	cpsr_c, #PSR_SYSTEM
	msr	cpsr_c, #SYSTEM_MASKED
	mov	sp, r3
	ldr	r3, [r12, #KERNEL_HOLDS]
	sub	r3, r3, #ONE_HANDLER
	str	r3, [r12, #KERNEL_HOLDS]
#ifdef CONFIG_CALLS_PROTECTED
	msr	cpsr_c, #SUPERVISOR_MASKED
	pop	{r3, lr}
	msr	spsr_cxsf, r3
#endif
	bx	lr
	.ltorg
	end	arm_irq_window

#if defined(CONFIG_CALLS_DIRECT) && defined(CONFIG_CONTEXT_TCB)
hot_function arm_switch
	mov	r2, r0
	mrs	r0, cpsr
	mov	r3, lr
	save_caller 1f
	mov	r0, r1
	resume_task
1:	load_caller
	bx	lr
	end	arm_switch
#endif

/* Thumb has no MSR. These change no register, so that a call of them costs no spills. */
.macro set_psr_from_thumb name, value
	.thumb
hot_function \name
	bx	pc
	nop
	.arm
	msr	cpsr_c, #\value
	bx	lr
	end	\name
.endm

	set_psr_from_thumb arm_mask_from_thumb, SYSTEM_MASKED
	set_psr_from_thumb arm_unmask_from_thumb, PSR_SYSTEM

function arch_swap
	swp	r2, r1, [r0]
	mov	r0, r2
	bx	lr
	end	arch_swap
