/* The run-time mode. Being held back is one more reason to be blocked, so it suits any policy. */
#include "kernel/call/check.h"
#include "kernel/power/power.h"
#include "kernel/sched/lending.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

static uint8_t floor_priority MOS_KERNEL_BSS;

void floor_apply(struct mos_task *task)
{
	if (task->urgency.priority < floor_priority)
		sched_block(task, TASK_HELD);
	else if (task->blocked & TASK_HELD)
		sched_unblock(task, TASK_HELD);
}

int sys_power_set_floor(unsigned int priority)
{
	if (bad_context())
		return -EPERM;
	if (priority > MOS_MAX_PRIORITY)
		return -EINVAL;
	if (priority > own_urgency(kernel.current)->priority)
		return -EDEADLK;
	floor_priority = priority;
	for (unsigned int slot = 0; slot < TASK_SLOTS; slot++) {
		if (task_slots[slot])
			floor_apply(task_slots[slot]);
		window_open();
	}
	return sched_return(0);
}

int sys_power_floor(void)
{
	return floor_priority;
}
