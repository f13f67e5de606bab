/* What every assembly file of this port starts with. */
#include "asm-offsets.h"
#include <arch/core.h>

/* The main stack pointer while a task runs. */
#ifdef CONFIG_CALLS_PROTECTED
#define MAIN_STACK mos_call_stack_end
#else
#define MAIN_STACK mos_irq_stack_end
#endif

	.syntax	unified
	.thumb

/* Starts a function in a section of its own, so that the linker drops it if it is unused. */
.macro function name
	.section .text.\name, "ax", %progbits
	.global	\name
	.type	\name, %function
\name:
.endm

.macro end name
	.ltorg
	.size	\name, . - \name
.endm
