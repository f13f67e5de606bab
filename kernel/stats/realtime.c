/* Real time: what the periodic record lacks for the mean response and the jitter. */
#include "kernel/call/check.h"
#include "kernel/stats/groups.h"

void realtime_count(struct mos_task *task, uint32_t response)
{
	struct mos_task_counters *counters = &task->counters;

	if (task->record.completed == 1) {
		counters->best_response = response;
		counters->total_response = 0;
	}
	if (response < counters->best_response)
		counters->best_response = response;
	counters->total_response += response;
}

static void describe(struct mos_task *task, void *output)
{
	struct mos_stats_realtime *record = output;

	if (!task->period && !task->record.completed)
		return;
	record->pid = task->pid;
	record->period = task->period;
	record->deadline = task->relative_deadline;
	record->behind = (int32_t)(kernel.ticks - task->release);
	record->completed = task->record.completed;
	record->misses = task->record.misses;
	if (record->completed) {
		record->best_response = task->counters.best_response;
		record->worst_response = task->record.worst_response;
		record->total_response = task->counters.total_response;
	}
}

TASK_RECORDS_DEFINE(realtime_records, struct mos_stats_realtime, describe);

int sys_stats_realtime(unsigned int index, struct mos_stats_realtime *record)
{
	return task_records_read(&realtime_records, index, record);
}
