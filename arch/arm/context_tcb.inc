/* Context storage: in the task's header. context_stack.inc describes the macros. */

.macro save_interrupted nested
#ifdef CONFIG_IRQ_NESTING
	ldr	sp, =kernel
	ldr	sp, [sp, #KERNEL_HOLDS]
	tst	sp, #ANY_HANDLER
	beq	1f
	push_frame
	ldr	r4, =kernel
	ldr	r6, [r4, #KERNEL_HOLDS]
	b	\nested
#endif
1:	ldr	sp, =kernel		@ IRQ mode has no stack, so its sp is free
	ldr	sp, [sp, #KERNEL_CURRENT]
	add	sp, sp, #TASK_FRAME + FRAME_R0
	stm	sp, {r0-r12, lr}^
	mrs	r1, spsr		@ no banked register may follow an STM with ^
	mov	r3, sp
	sub	r2, lr, #4
	msr	cpsr_c, #SYSTEM_MASKED
	stmdb	r3!, {r1, r2}
	adr	lr, arm_resume_interrupted
	stmdb	r3, {sp, lr}
	ldr	r4, =kernel
	mov	r5, #0
	ldr	r6, [r4, #KERNEL_HOLDS]
.endm

.macro find_frame
	add	r0, r0, #TASK_FRAME
.endm

.macro save_caller resume
	add	r2, r2, #TASK_FRAME
	stm	r2, {r0, r3}
	add	r3, r2, #FRAME_R4
	stm	r3, {r4-r12, lr}
	adr	lr, \resume
	stmdb	r2, {sp, lr}
.endm

.macro load_caller
	add	r3, r0, #TASK_FRAME
	ldm	r3, {r1, r2}
	add	r3, r3, #FRAME_R4
	ldm	r3, {r4-r12, lr}
.endm
