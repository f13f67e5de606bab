/*
 * All that a port provides, and the few things of the kernel's that it uses.
 *
 * Kernel code runs to completion with interrupts masked. It never waits in the middle of a
 * function: a call that blocks asks for a switch as its last step, and whoever ends the wait
 * finishes the work. So one kernel stack serves all tasks, and one source both privilege modes.
 */
#ifndef KERNEL_PORT_H
#define KERNEL_PORT_H

#include <mos/fault.h>
#include <mos/irq.h>
#include <mos/private/task.h>

/* ---- The kernel provides ---- */

#define HOLD_BY_HANDLER 0x001 /* the port adds this while a handler runs */
#define HOLD_BY_LOCK 0x100

struct kernel_state {
	struct mos_task *current;
	uint32_t holds; /* no switch happens unless this is 0 */
	mos_ticks_t ticks;
	bool window_opened; /* arch_irq_window() sets this, at least in a call */
};

extern struct kernel_state kernel;

/* Starts the system; pass it to arch_leave_task(). */
void kernel_start(void);

/* From the tick's handler, masked: @elapsed ticks have passed, which may be 0. */
void kernel_tick(unsigned int elapsed);

/* Masked, after the outermost handler, with the context saved. Return: the task to resume. */
struct mos_task *kernel_after_interrupt(void);

/*
 * With CONFIG_HANDLER_HOOKS: masked, around every handler. The second takes what the first gave.
 * A port that calls them selects ARCH_HAS_HANDLER_HOOKS.
 */
unsigned int kernel_handler_begins(unsigned int source);
void kernel_handler_ends(unsigned int token);

/* Masked. @in_task is false if the fault struck a handler or the kernel. */
_Noreturn void kernel_fault(enum mos_fault_cause cause, uintptr_t pc, uintptr_t detail,
			    bool in_task);

struct kernel_loan {
	uintptr_t start, end;
	bool writable;
};

/* CONFIG_MPU, masked. Return: whether the current task has been lent a range around @address. */
bool kernel_find_loan(uintptr_t address, struct kernel_loan *loan);

/* ---- The port provides ---- */

/*
 * <arch/context.h>: struct arch_context, and ARCH_STACK_RESERVE, the bytes of a task's stack that
 * the port and direct calls may use.
 * <arch/irq_sources.h>: MOS_IRQ_* for applications.
 * <arch/inline.h>: ARCH_CLOCK_NUMERATOR / ARCH_CLOCK_DENOMINATOR cycles a second, and
 *   arch_irq_mask(), arch_irq_unmask()  for privileged tasks and handlers; they do not nest
 *   arch_irq_window()                   lets pending handlers run, without a switch
 *   arch_switch(previous, next)         switches at once, or as the current call returns, in
 *                                       which case the call's value passes through wait.result
 *   arch_switch_in_line(previous, next) the same, as quickly as the port can
 *   arch_is_kernel_word(address)        whether it is aligned, readable and no application's
 *   arch_syscall(number, count, a..d)   enters kernel_calls[number] from a task or a handler
 */
#include <arch/inline.h>

struct arch_registers {
	uintptr_t sp, pc, lr, psr;
};

/* Prepares a task to enter @entry(@argument) unprivileged, and mos_task_exit() after it. */
void arch_context_init(struct arch_context *context, char *stack_top, void (*entry)(void *),
		       void *argument);

/* Of a task that is switched out. All but sp are 0 if the context is on its stack. */
void arch_saved_registers(const struct arch_context *context, struct arch_registers *registers);

/* Where the current task is: in a kernel call, or as kernel_after_interrupt() finds it. */
uintptr_t arch_caller_sp(void);
uintptr_t arch_caller_pc(void);
uintptr_t arch_interrupted_sp(const struct arch_context *context);
uintptr_t arch_interrupted_pc(const struct arch_context *context);

/* Drops the running context for good, runs @function masked as a handler, then resumes a task. */
_Noreturn void arch_leave_task(void (*function)(void));

/* Return: whether a function can start at @address. */
bool arch_is_code(uintptr_t address);

/* Atomic, and usable by any task. Return: the old value. */
uint32_t arch_swap(volatile uint32_t *word, uint32_t value);

/* From the idle task: with CONFIG_POWER_STOPS_CORE, stops the core until an interrupt. */
void arch_idle(void);

/*
 * For CONFIG_POWER_STATS and CONFIG_POWER_TICKLESS. Masked: stops the core until an interrupt is
 * pending. Nothing is due before the @ticks-th tick from now, so a port that selects
 * ARCH_HAS_TICKLESS may leave out those before it. @ticks is 1 without CONFIG_POWER_TICKLESS.
 * Return: how many were left out, which is less than @ticks. The kernel counts them at once.
 */
mos_ticks_t arch_sleep(mos_ticks_t ticks);

_Noreturn void arch_reset(void);

/* With ARCH_HAS_RESET_CAUSE. Return: an enum mos_reset_cause. */
int arch_reset_cause(void);

/* With ARCH_HAS_WATCHDOG. The port's start-up sets it to CONFIG_WATCHDOG_MS. */
void arch_watchdog_feed(void);

void arch_tick_start(void);
void arch_tick_set_rate(unsigned int hz);

/* The wrapping cycle count at tick @ticks, and the cycles since the last tick that was counted. */
uint32_t arch_cycles_at(mos_ticks_t ticks);
uint32_t arch_cycles_since_tick(void);

/* As their mos_* namesakes. The port also defines mos_irq_raise(). */
int arch_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority,
		    enum mos_irq_trigger trigger);
int arch_fiq_attach(unsigned int source, void (*handler)(void), enum mos_irq_trigger trigger);
int arch_irq_detach(unsigned int source);
int arch_irq_enable(unsigned int source, bool enabled);

/* CONFIG_LOADER: calls @entry(@argument) in a loaded program whose static data is at @statics. */
void arch_enter_loaded(void *argument, uintptr_t entry, void *statics);

/*
 * CONFIG_MPU. <arch/context.h> defines ARCH_MPU_GRANULE, the least that the MPU can tell apart, and
 * ARCH_FENCE_UNIT(bytes), of which both ends of a fence of that size are multiples.
 */
void arch_fence_init(struct arch_context *context, uintptr_t start, uintptr_t end);
void arch_forget_loans(void); /* what kernel_find_loan() has said so far may no longer hold */
bool arch_is_device(uintptr_t start, uintptr_t end);

/* From the linker script, which includes arch/image.lds.S. */
extern char mos_rom_start[], mos_rom_end[];
extern char mos_store_end[]; /* CONFIG_LOADER: program memory lies from mos_rom_end to here */
extern char mos_app_data_start[], mos_app_data_end[];
extern char mos_task_memory_start[], mos_task_memory_end[];
extern char mos_irq_stack_start[], mos_irq_stack_end[];
extern char mos_call_stack_start[], mos_call_stack_end[];

#endif
