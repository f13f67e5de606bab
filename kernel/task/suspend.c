/* Suspending and resuming. */
#include "kernel/call/check.h"
#include "kernel/task/task.h"

static SLOW_PATH int suspend_by_pid(mos_pid_t pid)
{
	struct mos_task *task = task_find(pid);

	if (!task)
		return -ESRCH;
	if (task == kernel.current && !sched_in_handler() && bad_wait(MOS_FOREVER))
		return -EPERM;
	sched_block(task, TASK_SUSPENDED);
	return sched_return(0);
}

FAST_PATH int sys_task_suspend(mos_pid_t pid)
{
	if (pid != MOS_SELF)
		return suspend_by_pid(pid);
	if (bad_wait(MOS_FOREVER))
		return -EPERM;
	sched_stop_current(TASK_SUSPENDED);
	return 0;
}

FAST_PATH int sys_task_resume(mos_pid_t pid)
{
	struct mos_task *task = task_slots[task_slot(pid)];

	if (unlikely(!task || task->pid != pid))
		return -ESRCH;
	if (likely(task->blocked == TASK_SUSPENDED)) {
		sched_start(task);
		return 0;
	}
	if (task->blocked & TASK_ENDED)
		return -ESRCH;
	if (!(task->blocked & TASK_SUSPENDED))
		return -EALREADY;
	task->blocked &= ~TASK_SUSPENDED; /* it is still waiting, or still a job */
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
	return sys_task_resume(pid);
}
