/*
 * Interrupts, system calls and context switches.
 *
 * Every handler ends by making PendSV pending. That runs once no handler, call or window is left,
 * saves the running task and resumes whichever the kernel names.
 */
#include "arch/armv7m/asm.inc"

/* r0 and r1 are lost. */
.macro pend_switch
	ldr	r0, =CORE_STATE_ADDRESS
	mov	r1, #CORE_PEND_SWITCH
	str	r1, [r0]
.endm

/* These two move r4 to r11 and the process stack pointer to and from the context at r0. */
.macro save_context
	mrs	r1, psp
#ifdef CONFIG_CONTEXT_TCB
	stm	r0, {r1, r4-r11}
#else
	str	r1, [r0]
	stmdb	r1, {r4-r11}
#endif
.endm

.macro load_context
#ifdef CONFIG_CONTEXT_TCB
	ldm	r0, {r1, r4-r11}
#else
	ldr	r1, [r0]
	ldmdb	r1, {r4-r11}
#endif
	msr	psp, r1
.endm

.macro load_running register
	ldr	\register, =armv7m_running
	ldr	\register, [\register]
.endm

function armv7m_interrupt
	cpsid	i
	push	{r4-r6, lr}
	ldr	r4, =kernel
	ldr	r5, [r4, #KERNEL_HOLDS]
	adds	r0, r5, #ONE_HANDLER
	str	r0, [r4, #KERNEL_HOLDS]
	mov	r6, sp
#ifdef CONFIG_CALLS_PROTECTED
	tst	r5, #ANY_HANDLER	@ the outermost handler leaves the stack of the calls
	it	eq
	ldreq	sp, =mos_irq_stack_end
#endif
	mrs	r0, ipsr
	bl	armv7m_dispatch
	mov	sp, r6
	str	r5, [r4, #KERNEL_HOLDS]
	pend_switch
	cpsie	i
	pop	{r4-r6, pc}
	end	armv7m_interrupt

function armv7m_switch
	cpsid	i
	ldr	sp, =MAIN_STACK		@ this drops the frame that arch_leave_task() leaves
	load_running r0
	cbz	r0, 1f
#ifdef CONFIG_MPU
	mrs	r0, psp
	bl	armv7m_mpu_check_stack
	load_running r0
#endif
	adds	r0, #TASK_CONTEXT
	save_context
1:	bl	kernel_after_interrupt
resume:
	bl	armv7m_enter
	load_context
#ifdef CONFIG_CALLS_PROTECTED
	movs	r0, #CORE_UNPRIVILEGED
	msr	control, r0
#endif
return_to_task:
	mov	lr, #CORE_RETURN_TO_TASK
	cpsie	i
	bx	lr
	end	armv7m_switch

#ifdef CONFIG_CALLS_PROTECTED
function armv7m_call
	cpsid	i
	mrs	r0, psp
	bl	armv7m_serve_call
	cmp	r0, #0
	beq.w	return_to_task
	load_running r0
	adds	r0, #TASK_CONTEXT
	save_context
	ldr	r0, =kernel
	ldr	r0, [r0, #KERNEL_CURRENT]
	b.w	resume
	end	armv7m_call

/* The number is in r12, and comes from a stub. The stub may have left the stack 4-aligned. */
function armv7m_call_from_handler
	push	{r4, r5, lr}
	mrs	r4, primask
	cpsid	i
	mov	r5, sp
	bic	lr, r5, #7
	mov	sp, lr
	ldr	lr, =kernel_calls
	ldr	r12, [lr, r12, lsl #2]
	blx	r12
	mov	sp, r5
	msr	primask, r4
	pop	{r4, r5, pc}
	end	armv7m_call_from_handler
#endif

/* The function runs in thread mode, so that windows work whichever exception this came from. */
function arch_leave_task
	cpsid	i
	movs	r4, #0
	ldr	r1, =armv7m_running
	str	r4, [r1]
	ldr	r5, =kernel
	movs	r1, #ONE_HANDLER	@ this also drops the task's scheduler locks
	str	r1, [r5, #KERNEL_HOLDS]
	msr	basepri, r4
	msr	control, r4
	isb
	ldr	sp, =mos_irq_stack_end
	mrs	r1, ipsr
	cbz	r1, 1f
	adr	r2, 1f			@ a frame to return through: r0, five others, pc and psr
	mov	r3, #CORE_PSR_THUMB
	push	{r2, r3}
	sub	sp, #20
	push	{r0}
	mov	lr, #CORE_RETURN_TO_MAIN_STACK
	bx	lr

	.balign	4
1:	blx	r0
	str	r4, [r5, #KERNEL_HOLDS]
	ldr	sp, =MAIN_STACK
	pend_switch
	cpsie	i
	b	.			@ until PendSV is taken
	end	arch_leave_task
