/* What one task can do to another: kill it, wait for its end, change its priority. */
#include "kernel/call/check.h"
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/task/task.h"

static struct mos_list joiners MOS_KERNEL_BSS; /* each leaves the pid that it waits for */

int sys_task_kill(mos_pid_t pid)
{
	struct mos_task *task = task_named(pid);

	if (bad_context())
		return -EPERM;
	if (!task)
		return -ESRCH;
	if (task == kernel.current)
		return sys_task_exit();
	task_end(task);
	return sched_return(0);
}

static int joins(struct mos_task *waiter, void *ended)
{
	return waiter->wait.word == (uintptr_t)((struct mos_task *)ended)->pid ? 0 : -EAGAIN;
}

void task_wake_joiners(struct mos_task *ended)
{
	wait_end_matching(&joiners, joins, ended);
}

int sys_task_join(mos_pid_t pid, mos_ticks_t timeout)
{
	const struct mos_task *task = task_named(pid);

	if (bad_wait(timeout))
		return -EPERM;
	if (!task)
		return task_pid_was_assigned(pid) ? 0 : -ESRCH;
	if (task == kernel.current && !sched_in_handler())
		return -EDEADLK;
	return wait_on(&joiners, timeout, (uintptr_t)task->pid);
}

int sys_task_set_priority(mos_pid_t pid, unsigned int priority)
{
	struct mos_task *task = task_named(pid);

	if (bad_context())
		return -EPERM;
	if (bad(priority > MOS_MAX_PRIORITY))
		return -EINVAL;
	if (!task)
		return -ESRCH;

	struct mos_urgency urgency = *own_urgency(task);

	if (urgency.priority == priority)
		return 0;
	urgency.priority = priority;
	set_own_urgency(task, &urgency);
	return sched_return(0);
}
