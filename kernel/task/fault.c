/* Ending a task that faulted, or the whole system where that is not enough. */
#include "kernel/task/fault.h"
#include "kernel/call/check.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

/* Start-up leaves this alone, and after power-up it holds anything at all. */
static struct {
	struct mos_fault fault;
	uint32_t checksum;
} panic_note __attribute__((section(".noinit.mos.kernel")));

static struct {
	struct mos_fault pending;
	struct mos_fault history[CONFIG_FAULT_HISTORY]; /* a ring */
	unsigned int newest;
	unsigned int count;
	bool fatal;
	bool panicking;
	bool reset_by_panic;
} faults MOS_KERNEL_BSS;

static uint32_t checksum(const struct mos_fault *fault)
{
	const uint8_t *bytes = (const uint8_t *)fault;
	uint32_t sum = 1;

	for (size_t i = 0; i < sizeof(*fault); i++)
		sum = sum * 33 + bytes[i];
	return sum;
}

void fault_init(void)
{
	uint32_t expected = checksum(&panic_note.fault);

	faults.reset_by_panic = panic_note.checksum == expected;
	panic_note.checksum = ~expected;
}

static _Noreturn void panic(const struct mos_fault *fault)
{
	faults.panicking = true;
	panic_note.fault = *fault;
	panic_note.checksum = checksum(fault);
	if (IS_ENABLED(CONFIG_FAULT_CONSOLE))
		fault_announce(fault, true);
	arch_reset();
}

static void remember(const struct mos_fault *fault)
{
	faults.newest = (faults.newest ? faults.newest : CONFIG_FAULT_HISTORY) - 1;
	faults.history[faults.newest] = *fault;
	faults.count++;
}

static void handle_pending(void)
{
	struct mos_task *task = kernel.current;
	struct mos_program *program = task->program;
	struct mos_fault fault = faults.pending;

	fault.pid = task->pid;
	fault.time = kernel.ticks;
	if (program)
		program_copy_name(program, fault.name);
	if (faults.fatal || !program || program->config.on_fault == MOS_ON_FAULT_RESET)
		panic(&fault);

	window_open();
	remember(&fault);
	if (program->config.on_fault == MOS_ON_FAULT_RESTART &&
	    program->restarts < program->config.restart_limit) {
		program->restarts++;
		task->restart = true;
	}
	if (IS_ENABLED(CONFIG_FAULT_CONSOLE))
		fault_announce(&fault, false);
	task_end(task);
}

/* This may be on a stack that has overflowed, so it leaves that before it does any real work. */
void kernel_fault(enum mos_fault_cause cause, uintptr_t pc, uintptr_t detail, bool in_task)
{
	if (faults.panicking)
		arch_reset();
	faults.pending.cause = cause;
	faults.pending.pc = pc;
	faults.pending.detail = detail;
	faults.fatal = !in_task || sched_in_handler();
	arch_leave_task(handle_pending);
}

int sys_fault_count(void)
{
	return (int)(faults.count & INT32_MAX);
}

int sys_fault_read(unsigned int index, struct mos_fault *fault)
{
	if (bad_output(fault))
		return -EFAULT;

	const struct mos_fault *kept =
		&faults.history[(faults.newest + index) % CONFIG_FAULT_HISTORY];

	if (index >= CONFIG_FAULT_HISTORY || !kept->cause) /* the count may have wrapped */
		return -ENOENT;
	*fault = *kept;
	return 0;
}

int sys_fault_last_panic(struct mos_fault *fault)
{
	if (bad_output(fault))
		return -EFAULT;
	if (!faults.reset_by_panic)
		return -ENOENT;
	*fault = panic_note.fault;
	return 0;
}
