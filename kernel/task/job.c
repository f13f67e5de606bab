/* Jobs: tasks that have a header and a pid, and wait for a region or for the task limit. */
#include "kernel/sched/lending.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

static struct mos_list jobs MOS_KERNEL_BSS; /* in order of arrival */
static unsigned int job_count MOS_KERNEL_BSS;

bool jobs_waiting(void)
{
	return job_count != 0;
}

bool jobs_full(void)
{
	return job_count == CONFIG_JOB_LIMIT;
}

void job_add(struct mos_task *task)
{
	mos_list_append(&jobs, &task->link);
	job_count++;
}

void job_remove(struct mos_task *task)
{
	mos_list_remove(&jobs, &task->link);
	job_count--;
}

/* Chosen now rather than sorted on arrival, because a job's priority can change. */
static struct mos_task *next_job(void)
{
	struct mos_task *next = task_of(jobs.first);
	unsigned int steps = 0;

	if (!IS_ENABLED(CONFIG_JOBS_BY_PRIORITY))
		return next;
	mos_list_for_each(link, &jobs) {
		if (task_of(link)->urgency.priority > next->urgency.priority)
			next = task_of(link);
		window_pace(&steps);
	}
	return next;
}

/* A job that does not fit holds up those behind it; else small jobs could starve a large one. */
void jobs_start(void)
{
	while (jobs_waiting() && spawn_give_memory(next_job()) == 0)
		continue;
}
