/* Sleeping for a time, or until one. */
#include "kernel/call/check.h"
#include "kernel/sched/wait.h"

int sys_task_sleep(mos_ticks_t ticks)
{
	if (bad_wait(ticks))
		return -EPERM;
	if (ticks == MOS_FOREVER)
		return wait_for_ever();
	if (bad(ticks > MOS_TICKS_MAX))
		return -EINVAL;
	return ticks ? wait_until(kernel.ticks + ticks, 0) : 0;
}

int sys_task_sleep_until(mos_ticks_t *wake_time, mos_ticks_t period)
{
	if (bad_wait(MOS_FOREVER))
		return -EPERM;
	if (bad_output(wake_time))
		return -EFAULT;
	if (bad(period > MOS_TICKS_MAX))
		return -EINVAL;

	mos_ticks_t due = *wake_time += period;

	if (wait_lies_ahead(due))
		return wait_until(due, 0);
	return due == kernel.ticks ? 0 : -ETIME;
}
