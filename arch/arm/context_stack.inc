/*
 * Context storage: on the task's stack. context_tcb.inc has the same macros.
 *
 * save_interrupted  From IRQ mode to System mode, with r4 = &kernel and r6 = kernel.holds. Saves
 *                   a task's context and gives r5 = 0, or else pushes a frame and goes to \nested.
 * find_frame        For the task in r0 that was saved so: r0 = its frame, sp = its own.
 * save_caller       In System mode: saves task r2, with psr r0 and pc r3, to go on at \resume.
 * load_caller       Its reverse for the task in r0, giving psr in r1 and pc in r2.
 */

.macro save_interrupted nested
	push_frame
	ldr	r4, =kernel
	ldm	r4, {r3, r6}
	ands	r5, r6, #ANY_HANDLER
#ifdef CONFIG_IRQ_NESTING
	bne	\nested
#endif
	add	r3, r3, #TASK_CONTEXT
	adr	lr, arm_resume_interrupted
	stm	r3, {sp, lr}
.endm

.macro find_frame
	mov	r0, sp
	add	sp, sp, #FRAME_SIZE
.endm

.macro save_caller resume
	push	{r0, r3-r11, lr}
	add	r2, r2, #TASK_CONTEXT
	adr	lr, \resume
	stm	r2, {sp, lr}
.endm

.macro load_caller
	pop	{r1, r2, r4-r11, lr}
.endm
