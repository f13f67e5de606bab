/* The idle task: it runs when the ready queue is empty. It has no program, and its pid is 0. */
#include "kernel/mm/fence.h"
#include "kernel/sched/sched.h"
#include "kernel/task/stack.h"
#include <mos/private/calls.h>
#include <mos/sched.h>

struct mos_task idle_task MOS_KERNEL_BSS;

static char region[MOS_REGION_BYTES(CONFIG_IDLE_STACK)] MOS_TASK_REGION;

static void idle_loop(void *unused)
{
	(void)unused;
	for (;;) {
		if (IS_ENABLED(CONFIG_IDLE_HOOK))
			mos_idle_hook();
		if (IS_ENABLED(CONFIG_POWER_IDLE_CALL))
			mos_power_sleep();
		else
			arch_idle();
	}
}

void idle_init(void)
{
	char *stack_top = fence_top(&idle_task, region + sizeof(region), CONFIG_IDLE_STACK);

	kernel.current = &idle_task;
	idle_task.blocked = TASK_IDLE;
	if (IS_ENABLED(CONFIG_TASK_RECORDS))
		stack_init(&idle_task, region, stack_top, region + sizeof(region));
	arch_context_init(&idle_task.context, stack_top, idle_loop, NULL);
}
