/* Periodic tasks: their releases, their deadlines and their record. */
#include "kernel/call/check.h"
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/hooks.h"
#include "kernel/task/task.h"

/* Tells the scheduler the deadline of the task's release, if it is one that cares. */
static void publish_deadline(struct mos_task *task)
{
#ifdef CONFIG_SCHED_EDF
	struct mos_urgency urgency = *own_urgency(task);

	urgency.has_deadline = task->period != 0;
	urgency.deadline = task->release + task->relative_deadline;
	set_own_urgency(task, &urgency);
#else
	(void)task;
#endif
}

static int await_release(struct mos_task *task, int result)
{
	publish_deadline(task);
	if (wait_lies_ahead(task->release))
		return wait_until(task->release, result);
	return sched_return(result);
}

/* Return: the cycles since the release, or UINT32_MAX if they are more. */
static uint32_t response_time(const struct mos_task *task)
{
	uint32_t tick_cycles = arch_cycles_at(1) - arch_cycles_at(0);
	uint64_t cycles =
		(uint64_t)(kernel.ticks - task->release) * tick_cycles + arch_cycles_since_tick();

	return cycles > UINT32_MAX ? UINT32_MAX : (uint32_t)cycles;
}

int sys_periodic_start(mos_ticks_t first, mos_ticks_t period, mos_ticks_t deadline)
{
	struct mos_task *task = kernel.current;

	if (bad_wait(MOS_FOREVER))
		return -EPERM;
	if (bad(period < 1 || period > MOS_TICKS_MAX || deadline < 1 || deadline > MOS_TICKS_MAX))
		return -EINVAL;

	task->release = first;
	task->period = period;
	task->relative_deadline = deadline;
	task->record = (struct mos_periodic_record){0};
	return await_release(task, 0);
}

int sys_periodic_wait(void)
{
	struct mos_task *task = kernel.current;

	if (bad_wait(MOS_FOREVER) || !task->period)
		return -EPERM;

	uint32_t response = response_time(task);
	bool missed = kernel.ticks - task->release >= task->relative_deadline;

	task->record.completed++;
	task->record.misses += missed;
	if (response > task->record.worst_response)
		task->record.worst_response = response;
	stats_release_done(task, response, missed);
	task->release += task->period;
	return await_release(task, missed ? -ETIME : 0);
}

int sys_periodic_stop(void)
{
	if (bad_context())
		return -EPERM;
	kernel.current->period = 0;
	publish_deadline(kernel.current);
	return sched_return(0);
}

int sys_periodic_read(mos_pid_t pid, struct mos_periodic_record *record)
{
	const struct mos_task *task = task_named(pid);

	if (bad_output(record))
		return -EFAULT;
	if (!task)
		return -ESRCH;
	*record = task->record;
	return 0;
}
