/* The exception vectors, and the entries that are rarely taken. */
#include "arch/armv7m/asm.inc"

	.section .vectors, "a", %progbits
	.global	armv7m_vectors, armv7m_vectors_end
armv7m_vectors:
	.word	mos_irq_stack_end, armv7m_reset
	.rept	9			@ NMI, the four faults, and four that are reserved
	.word	armv7m_fault
	.endr
	.word	armv7m_call, armv7m_fault, armv7m_fault, armv7m_switch
	.rept	1 + SOURCE_COUNT	@ the tick comes first
	.word	armv7m_interrupt
	.endr
armv7m_vectors_end:

function armv7m_reset
	cpsid	i
	ldr	sp, =mos_irq_stack_end	@ a debugger that jumps here has not loaded it
	b	armv7m_start
	end	armv7m_reset

/* A fault is the task's own only if it struck in thread mode, on its stack, with nothing masked. */
function armv7m_fault
#ifdef CONFIG_FAULTS
	mrs	r2, primask
	cpsid	i
	mrs	r3, basepri
	movs	r1, #0
	mov	r0, sp
	cmp	lr, #CORE_RETURN_TO_TASK
	bne	1f
	mrs	r0, psp
	orrs	r2, r3
	it	eq
	moveq	r1, #1
1:	push	{r4, lr}
	bl	armv7m_serve_fault
	cpsie	i
	pop	{r4, pc}
#else
	b	.
#endif
	end	armv7m_fault

#ifdef CONFIG_CALLS_DIRECT
function armv7m_call
#ifdef CONFIG_FAULTS
	cpsid	i
	mrs	r0, psp
	b	armv7m_bad_call
#else
	b	.
#endif
	end	armv7m_call
#endif
