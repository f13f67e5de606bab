/*
 * The ARMv7-M port's inline primitives, for kernel/port.h.
 *
 * Tasks run in thread mode on the process stack. PRIMASK masks interrupts. System calls and
 * switches are the exceptions of the lowest priority, so every handler can run in their windows.
 */
#ifndef ARCH_INLINE_H
#define ARCH_INLINE_H

#include <arch/core.h>
#include <chip/clock.h>

#define ARCH_INLINE static inline __attribute__((always_inline))

ARCH_INLINE void arch_irq_mask(void)
{
	__asm__ volatile("cpsid i" ::: "memory");
}

ARCH_INLINE void arch_irq_unmask(void)
{
	__asm__ volatile("cpsie i" ::: "memory");
}

/* BASEPRI keeps out the switch that each handler asks for. */
ARCH_INLINE void arch_irq_window(void)
{
	uint32_t before;

	kernel.window_opened = true;
	__asm__ volatile("mrs %0, basepri; msr basepri, %1; cpsie i; isb; cpsid i; msr basepri, %0"
			 : "=&r"(before)
			 : "r"(CORE_SWITCH_PRIORITY)
			 : "memory");
}

/* A protected call switches as it returns, if it finds that the current task has changed. */
ARCH_INLINE void arch_switch(struct mos_task *previous, struct mos_task *next)
{
	(void)previous;
	(void)next;
#ifdef CONFIG_CALLS_DIRECT
	*(volatile uint32_t *)CORE_STATE_ADDRESS = CORE_PEND_SWITCH;
	__asm__ volatile("dsb; cpsie i; isb; cpsid i" ::: "memory");
#endif
}

#define arch_switch_in_line arch_switch

ARCH_INLINE bool arch_is_kernel_word(const void *address)
{
	extern char mos_kernel_data_start[], mos_kernel_data_end[];
	uintptr_t word = (uintptr_t)address;

	return word % 4 == 0 && word >= (uintptr_t)mos_kernel_data_start &&
	       word < (uintptr_t)mos_kernel_data_end;
}

/*
 * The number goes in r12 and the arguments in r0 to r3. A handler cannot trap, so it calls.
 * The SVC stands outside any IT block, because call.c may have it run again.
 */
ARCH_INLINE uintptr_t arch_syscall(unsigned int number, unsigned int count, uintptr_t a,
				   uintptr_t b, uintptr_t c, uintptr_t d)
{
	register uintptr_t r0 __asm__("r0") = a;
	register uintptr_t r1 __asm__("r1") = b;
	register uintptr_t r2 __asm__("r2") = c;
	register uintptr_t r3 __asm__("r3") = d;
	register uintptr_t r12 __asm__("r12") = number;

	(void)count;
	__asm__ volatile("mrs lr, ipsr; cmp lr, #0; beq 1f; bl armv7m_call_from_handler; b 2f\n"
			 "1: svc 0\n"
			 "2:"
			 : "+r"(r0), "+r"(r1), "+r"(r2), "+r"(r3), "+r"(r12)
			 :
			 : "lr", "cc", "memory");
	return r0;
}

#endif
