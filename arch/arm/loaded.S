/* The way into a loaded program, whose code finds its static data through r9. */
#include "arch/arm/asm.inc"

function arch_enter_loaded
	push	{r9, lr}
	mov	r9, r2
	call	r1
	pop	{r9, lr}
	bx	lr
	end	arch_enter_loaded
