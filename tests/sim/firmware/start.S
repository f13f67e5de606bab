/* Vectors and stacks. Interrupts nest; every other exception is recorded and stepped over. */
	.syntax unified
	.arm
	.section .vectors, "ax"
	.global vectors
vectors:
	ldr	pc, targets
	ldr	pc, targets + 4
	ldr	pc, targets + 8
	ldr	pc, targets + 12
	ldr	pc, targets + 16
	nop
	ldr	pc, targets + 20
	ldr	pc, targets + 24
targets:
	.word	reset, trap, trap, trap, trap, irq, trap

	.text
	.macro	stack mode, top
	msr	cpsr_c, #0xc0 | \mode
	ldr	sp, =\top
	.endm

reset:	stack	0x11, 0x20f000
	stack	0x12, 0x20f400
	stack	0x13, 0x20f800
	stack	0x17, 0x20fc00
	stack	0x1b, 0x210000
	stack	0x1f, 0x20ec00
	ldr	r0, =boot
	bx	r0

/* on_trap(lr, spsr, cpsr) gives the address to return to. */
trap:	push	{r0-r3, r12, lr}
	mov	r0, lr
	mrs	r1, spsr
	mrs	r2, cpsr
	bl	on_trap
	str	r0, [sp, #20]
	ldm	sp!, {r0-r3, r12, pc}^

irq:	sub	lr, lr, #4
	push	{r0-r3, r12, lr}
	mrs	r1, spsr
	ldr	r0, =last_irq
	stm	r0, {r1, lr}
	ldr	r0, =0xfffff000
	push	{r0, r1}
	ldr	r0, [r0, #0x100]
	msr	cpsr_c, #0x1f
	push	{r0, lr}
	mov	lr, pc
	bx	r0
	pop	{r0, lr}
	msr	cpsr_c, #0x92
	pop	{r0, r1}
	str	r0, [r0, #0x130]
	msr	spsr_fsxc, r1
	ldm	sp!, {r0-r3, r12, pc}^

	.global set_control
	.type	set_control, %function
set_control:
	msr	cpsr_c, r0
	bx	lr
