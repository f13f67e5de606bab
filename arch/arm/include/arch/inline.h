/*
 * The ARM7TDMI port's inline primitives, for kernel/port.h.
 *
 * Handlers and directly calling tasks all run in System mode with IRQ enabled. So masking and
 * unmasking are each one MSR of a constant, with nothing to save.
 */
#ifndef ARCH_INLINE_H
#define ARCH_INLINE_H

#include <arch/psr.h>
#include <chip/clock.h>
#include <chip/memory.h>

#define ARCH_INLINE static inline __attribute__((always_inline))

ARCH_INLINE void arch_irq_mask(void)
{
#ifdef __thumb__
	__asm__ volatile("bl arm_mask_from_thumb" ::: "lr", "memory");
#else
	__asm__ volatile("msr cpsr_c, %0" ::"i"(PSR_SYSTEM | PSR_NO_IRQ) : "memory");
#endif
}

ARCH_INLINE void arch_irq_unmask(void)
{
#ifdef __thumb__
	__asm__ volatile("bl arm_unmask_from_thumb" ::: "lr", "memory");
#else
	__asm__ volatile("msr cpsr_c, %0" ::"i"(PSR_SYSTEM) : "memory");
#endif
}

/* It keeps the other registers, so that a loop which rarely calls it need not spill them. */
ARCH_INLINE void arch_irq_window(void)
{
	__asm__ volatile("bl arm_irq_window" ::: "r3", "r12", "lr", "cc", "memory");
}

/*
 * For direct calls with the context on the stack, in ARM code. The registers are declared lost,
 * so the compiler saves just the live ones. In line, one is kept, for the kernel's base address.
 */
#ifdef CONFIG_SWITCH_IN_LINE
#define ARM_KEPT "r4, "
#define ARM_LOST "r5"
#else
#define ARM_KEPT
#define ARM_LOST "r4", "r5"
#endif

#define ARM_SWITCH_STACKS(previous, next)                                                          \
	do {                                                                                       \
		register struct arch_context *from __asm__("r2") = &(previous)->context;           \
		register struct arch_context *to __asm__("r3") = &(next)->context;                 \
		__asm__ volatile("adr	lr, 1f\n\t"                                                  \
				 "stm	%0, {" ARM_KEPT "sp, lr}\n\t"                              \
				 "ldm	%1, {" ARM_KEPT "sp, pc}\n"                                \
				 "1:"                                                              \
				 : "+r"(from), "+r"(to)                                            \
				 :                                                                 \
				 : "r0", "r1", ARM_LOST, "r6", "r7", "r8", "r9", "r10", "r11",     \
				   "r12", "lr", "cc", "memory");                                   \
	} while (0)

void arm_switch(struct mos_task *previous, struct mos_task *next);

ARCH_INLINE void arch_switch(struct mos_task *previous, struct mos_task *next)
{
#ifdef CONFIG_CALLS_PROTECTED
	extern struct mos_task *volatile arm_leaving_task; /* see syscall.S */

	(void)next;
	arm_leaving_task = previous;
#else
	arm_switch(previous, next);
#endif
}

ARCH_INLINE void arch_switch_in_line(struct mos_task *previous, struct mos_task *next)
{
#if defined(CONFIG_SWITCH_IN_LINE) && !defined(__thumb__)
	ARM_SWITCH_STACKS(previous, next);
#else
	arch_switch(previous, next);
#endif
}

/* Kernel data starts SRAM, but for the stacks. Rotating puts a misaligned address out of range. */
ARCH_INLINE bool arch_is_kernel_word(const void *address)
{
	extern char mos_kernel_words[]; /* a number, from the linker script */
	uint32_t offset = (uintptr_t)address - CHIP_SRAM_START;

	return (offset >> 2 | offset << 30) < (uintptr_t)mos_kernel_words;
}

/* The number goes in r12 and the arguments in r0 to r3. The kernel keeps what a function would. */
ARCH_INLINE uintptr_t arch_syscall(unsigned int number, unsigned int count, uintptr_t a,
				   uintptr_t b, uintptr_t c, uintptr_t d)
{
	register uintptr_t r0 __asm__("r0") = a;
	register uintptr_t r1 __asm__("r1") = b;
	register uintptr_t r2 __asm__("r2") = c;
	register uintptr_t r3 __asm__("r3") = d;
	register uintptr_t r12 __asm__("r12") = number;

#define ARM_SWI(use0, use1, use2, use3)                                                            \
	__asm__ volatile("svc 0" : use0(r0), use1(r1), use2(r2), use3(r3), "+r"(r12) : : "memory")
	if (count == 0)
		ARM_SWI("=r", "=r", "=r", "=r");
	else if (count == 1)
		ARM_SWI("+r", "=r", "=r", "=r");
	else if (count == 2)
		ARM_SWI("+r", "+r", "=r", "=r");
	else if (count == 3)
		ARM_SWI("+r", "+r", "+r", "=r");
	else
		ARM_SWI("+r", "+r", "+r", "+r");
#undef ARM_SWI
	return r0;
}

#endif
