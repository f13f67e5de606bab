/* From a pid to its task, and the calls that only ask about one. */
#include "kernel/call/check.h"
#include "kernel/sched/wait.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

#define PIDS_PER_ROUND (INT32_MAX - MOS_FIRST_PID)

struct mos_task *task_slots[TASK_SLOTS] MOS_KERNEL_BSS;

static uint32_t pids_used MOS_KERNEL_BSS;
static bool pids_wrapped MOS_KERNEL_BSS;

struct mos_task *task_find(mos_pid_t pid)
{
	struct mos_task *task = task_slots[task_slot(pid)];

	return likely(task && task->pid == pid && !(task->blocked & TASK_ENDED)) ? task : NULL;
}

struct mos_task *task_named(mos_pid_t pid_or_self)
{
	return task_find(pid_or_self == MOS_SELF ? kernel.current->pid : pid_or_self);
}

static mos_pid_t next_pid(void)
{
	if (IS_ENABLED(CONFIG_TASK_RECORDS) && pids_used == PIDS_PER_ROUND) {
		pids_used = 0;
		pids_wrapped = true;
	}
	return (mos_pid_t)(MOS_FIRST_PID + pids_used++);
}

/* The limits on tasks and jobs leave a slot free. Without records, no task starts after boot. */
void task_assign_pid(struct mos_task *task)
{
	unsigned int steps = 0;
	mos_pid_t pid = next_pid();

	while (IS_ENABLED(CONFIG_TASK_RECORDS) && task_slots[task_slot(pid)]) {
		pid = next_pid();
		window_pace(&steps);
	}
	task->pid = pid;
	task_slots[task_slot(pid)] = task;
}

bool task_pid_was_assigned(mos_pid_t pid)
{
	return pid >= MOS_FIRST_PID && (pids_wrapped || (uint32_t)pid - MOS_FIRST_PID < pids_used);
}

enum mos_task_state task_state(const struct mos_task *task)
{
	if (task->blocked & TASK_ENDED)
		return MOS_TASK_ENDED;
	if (task->blocked & TASK_UNSTARTED)
		return MOS_TASK_JOB;
	if (task->blocked & (TASK_SUSPENDED | TASK_HELD))
		return MOS_TASK_SUSPENDED;
	if (!task->blocked)
		return task == kernel.current ? MOS_TASK_RUNNING : MOS_TASK_READY;
	return wait_is_sleep(task) ? MOS_TASK_SLEEPING : MOS_TASK_WAITING;
}

mos_pid_t sys_task_self(void)
{
	return kernel.current->pid;
}

int sys_task_priority(mos_pid_t pid)
{
	const struct mos_task *task = task_named(pid);

	return task ? task->urgency.priority : -ESRCH;
}

int sys_task_state(mos_pid_t pid)
{
	const struct mos_task *task = task_named(pid);

	return task ? (int)task_state(task) : -ESRCH;
}
