/* Suspending and resuming. */
#include "kernel/call/check.h"
#include "kernel/task/task.h"

static SLOW_PATH int suspend_any(mos_pid_t pid)
{
	struct mos_task *task = task_named(pid);
	bool self = pid == MOS_SELF || (task == kernel.current && !sched_in_handler());

	if (self && bad_wait(MOS_FOREVER))
		return -EPERM;
	if (!task)
		return -ESRCH;
	sched_block(task, TASK_SUSPENDED);
	return sched_return(0);
}

FAST_PATH int sys_task_suspend(mos_pid_t pid)
{
	if (!STRAIGHT_SWITCHES || pid != MOS_SELF || bad_wait(MOS_FOREVER))
		return suspend_any(pid);
	sched_stop_current(TASK_SUSPENDED);
	sched_leave_current(SWITCH_IN_LINE);
	return 0;
}

static SLOW_PATH int resume_any(mos_pid_t pid)
{
	struct mos_task *task = task_find(pid);

	if (!task)
		return -ESRCH;
	if (!(task->blocked & TASK_SUSPENDED))
		return -EALREADY;
	sched_unblock(task, TASK_SUSPENDED);
	return sched_return(0);
}

FAST_PATH int sys_task_resume(mos_pid_t pid)
{
	struct mos_task *task = task_slots[task_slot(pid)];

	if (!STRAIGHT_SWITCHES ||
	    unlikely(!task || task->blocked != TASK_SUSPENDED || task->pid != pid))
		return resume_any(pid);
	sched_start(task, SWITCH_IN_LINE);
	return 0;
}

int sys_task_park(void **slot)
{
	if (bad_output(slot))
		return -EFAULT;
	if (bad_wait(MOS_FOREVER))
		return -EPERM;
	if (*slot)
		return -EBUSY;
	*slot = (void *)(uintptr_t)kernel.current->pid;
	return sys_task_suspend(MOS_SELF);
}

int sys_task_unpark(void **slot)
{
	if (bad_output(slot))
		return -EFAULT;

	mos_pid_t pid = (mos_pid_t)(uintptr_t)*slot;

	*slot = NULL;
	return resume_any(pid);
}
