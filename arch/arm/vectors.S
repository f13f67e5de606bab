/*
 * The exception vectors, and the entries that are rarely taken.
 *
 * The vectors run in the mirror of flash at address 0. Each way out of this section is an
 * absolute jump, so that all other code runs where it was linked.
 */
#include "arch/arm/asm.inc"

#ifdef CONFIG_FAULTS
#define FAULT(label) b label
#else
#define FAULT(label) b .
#endif

	.section .vectors, "ax", %progbits
	entry	arm_vectors
	b	reset
	FAULT(undefined_instruction)
#ifdef CONFIG_CALLS_PROTECTED
	ldr	pc, =arm_syscall
#else
	FAULT(arm_bad_syscall)
#endif
	FAULT(prefetch_abort)
	FAULT(data_abort)
	b	.			@ reserved
	ldr	pc, =arm_interrupt

#ifdef CONFIG_FIQ
	push	{r0-r4, lr}		@ r4 keeps the stack aligned; r12 is banked
	ldr	r0, =chip_fast_interrupt
	call	r0
	pop	{r0-r4, lr}
	subs	pc, lr, #4
#endif

reset:
#ifdef CONFIG_FIQ
	msr	cpsr_c, #PSR_FIQ | PSR_NO_IRQ | PSR_NO_FIQ
	ldr	sp, =mos_fiq_stack_end
	msr	cpsr_c, #SUPERVISOR_MASKED | PSR_NO_FIQ
#endif
	ldr	sp, =mos_irq_stack_end
	ldr	r0, =chip_start
	bx	r0

#ifdef CONFIG_FAULTS
prefetch_abort:
	mov	r0, #CAUSE_FETCH
	sub	r1, lr, #4
	b	fault

data_abort:
	mov	r0, #CAUSE_DATA_ACCESS
	sub	r1, lr, #8
	b	fault

	.global	arm_bad_syscall
arm_bad_syscall:
	mov	r0, #CAUSE_SYSTEM_CALL
	b	1f

undefined_instruction:
	mov	r0, #CAUSE_INSTRUCTION
1:	mrs	r2, spsr
	tst	r2, #PSR_THUMB
	subeq	r1, lr, #4
	subne	r1, lr, #2

fault:	@ Nothing that was running goes on, so the interrupt stack starts afresh.
	mrs	r2, spsr
	mov	r3, r12
	msr	cpsr_c, #SYSTEM_MASKED | PSR_NO_FIQ
	ldr	sp, =mos_irq_stack_end
	ldr	r12, =arm_fault
	bx	r12
#endif
	.ltorg
	end	arm_vectors
