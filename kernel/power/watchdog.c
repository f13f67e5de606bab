/* The watchdog: a timer feeds it, unless a registered task is overdue. */
#include "kernel/call/check.h"
#include "kernel/init.h"
#include "kernel/power/power.h"
#include "kernel/task/task.h"
#include "kernel/time/clock.h"
#include "kernel/time/timer.h"
#include "kernel/window.h"

#define FEEDINGS_PER_TIMEOUT 4

static void on_timer(void *unused)
{
	(void)unused;
	arch_irq_mask();
	watchdog_review();
	arch_irq_unmask();
}

static struct mos_timer feeding MOS_KERNEL_DATA = {.callback = on_timer};
static bool in_use MOS_KERNEL_BSS; /* by any task so far; this spares the search */

static void renew(struct mos_task *task)
{
	task->check_in_due = kernel.ticks + task->check_in_period;
}

static bool anyone_overdue(void)
{
	bool overdue = false;

	for (unsigned int slot = 0; slot < TASK_SLOTS; window_pace(&slot)) {
		struct mos_task *task = task_slots[slot];

		if (!task || !task->check_in_period || task->blocked & TASK_ENDED)
			continue;
		if (task->blocked & TASK_HELD) /* the power mode is no fault of the task's */
			renew(task);
		overdue |= mos_ticks_before(task->check_in_due, kernel.ticks);
	}
	return overdue;
}

void watchdog_review(void)
{
	if (!in_use || !anyone_overdue())
		arch_watchdog_feed();
	timer_start(&feeding, clock_tick_hz() * (CONFIG_WATCHDOG_MS / FEEDINGS_PER_TIMEOUT) / 1000,
		    0);
}
RUN_AT_BOOT(watchdog_review);

static int check_registered(void)
{
	if (bad_context())
		return -EPERM;
	return kernel.current->check_in_period ? 0 : -ENOENT;
}

int sys_watchdog_register(mos_ticks_t period)
{
	if (bad_context())
		return -EPERM;
	if (period < 1 || period > MOS_TICKS_MAX)
		return -EINVAL;
	kernel.current->check_in_period = period;
	renew(kernel.current);
	in_use = true;
	return 0;
}

int sys_watchdog_check_in(void)
{
	int error = check_registered();

	if (!error)
		renew(kernel.current);
	return error;
}

int sys_watchdog_unregister(void)
{
	int error = check_registered();

	if (!error)
		kernel.current->check_in_period = 0;
	return error;
}
