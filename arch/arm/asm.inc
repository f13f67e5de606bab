/* What every assembly file of this port starts with. */
#include "asm-offsets.h"
#include <arch/psr.h>

#define SYSTEM_MASKED (PSR_SYSTEM | PSR_NO_IRQ)
#define IRQ_MASKED (PSR_IRQ | PSR_NO_IRQ)
#define SUPERVISOR_MASKED (PSR_SUPERVISOR | PSR_NO_IRQ)

	.syntax	unified
	.arm

/* Starts a function in a section of its own, so that the linker drops it if it is unused. */
.macro function name
	.section .text.\name, "ax", %progbits
	entry	\name
.endm

.macro hot_function name
#ifdef CONFIG_HOT_CODE_IN_SRAM
	.section .hot.\name, "ax", %progbits
	entry	\name
#else
	function \name
#endif
.endm

.macro entry name
	.balign	4
	.global	\name
	.type	\name, %function
\name:
.endm

.macro end name
	.size	\name, . - \name
.endm

/* Calls ARM or Thumb code; ARMv4T has no BLX. */
.macro call register
	mov	lr, pc
	bx	\register
.endm

/* In System mode, masked: continues the task in r0, whose resume code may rely on r0. */
.macro resume_task
#ifdef CONFIG_SWITCH_IN_LINE
	add	r1, r0, #TASK_CONTEXT - 4
	ldm	r1, {r4, sp, pc}
#else
	add	r1, r0, #TASK_CONTEXT
	ldm	r1, {sp, pc}
#endif
.endm

/* In IRQ mode: pushes a struct arch_frame on the interrupted stack, and ends in System mode. */
.macro push_frame
	msr	cpsr_c, #SYSTEM_MASKED
	push	{r0-r12, lr}
	msr	cpsr_c, #IRQ_MASKED
	mrs	r1, spsr
	sub	r2, lr, #4
	msr	cpsr_c, #SYSTEM_MASKED
	push	{r1, r2}
.endm

#ifdef CONFIG_CONTEXT_TCB
#include "arch/arm/context_tcb.inc"
#else
#include "arch/arm/context_stack.inc"
#endif
