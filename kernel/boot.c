/* From the end of the port's start-up to the first task, and back to reset. */
#include "kernel/call/calls.h"
#include "kernel/io/io.h"
#include "kernel/loader/loader.h"
#include "kernel/mm/arenas.h"
#include "kernel/sched/sched.h"
#include "kernel/stats/counters.h"
#include "kernel/task/fault.h"
#include "kernel/task/stack.h"
#include "kernel/task/task.h"

extern void (*const mos_boot_calls_start[])(void);
extern void (*const mos_boot_calls_end[])(void);

struct kernel_state kernel MOS_KERNEL_BSS;

static void run_boot_calls(void)
{
	for (void (*const *call)(void) = mos_boot_calls_start; call != mos_boot_calls_end; call++)
		(*call)();
}

void kernel_start(void)
{
	if (CONFIG_TICK_START)
		kernel.ticks = CONFIG_TICK_START;
	policy_init();
	if (IS_ENABLED(CONFIG_FAULTS))
		fault_init();
	if (IS_ENABLED(CONFIG_ALLOCATOR))
		arenas_init();
	if (IS_ENABLED(CONFIG_STACK_CHECK))
		stack_guard_kernel();
	idle_init();
	if (IS_ENABLED(CONFIG_STATS))
		stats_init();
	if (IS_ENABLED(CONFIG_BOOT_CALLS))
		run_boot_calls();
	programs_init();
	if (IS_ENABLED(CONFIG_LOADER))
		loader_boot();
	arch_tick_start();
}

int sys_system_reset(void)
{
	if (IS_ENABLED(CONFIG_IO))
		devices_drain();
	arch_reset();
}
