/* The group of tasks: lifetime, switches, use of the shared heap, and what each waits for. */
#include "kernel/call/calls.h"
#include "kernel/mm/arenas.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/groups.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

static uint32_t bytes_owned(const struct mos_heap *heap, uint16_t owner)
{
	const struct mos_chunk *chunk = chunk_at(heap->start, 0);
	uint32_t bytes = 0;

	for (unsigned int steps = 0; chunk_is_sound(heap, chunk); window_pace(&steps)) {
		if (chunk->size & CHUNK_USED && chunk->owner == owner)
			bytes += chunk_size(chunk);
		chunk = chunk_at(chunk, chunk_size(chunk));
	}
	return bytes;
}

static void describe(struct mos_task *task, void *output)
{
	struct mos_stats_life *record = output;

	record->pid = task->pid;
	record->switches = task->counters.switches;
	record->started_at = task->counters.started_at;
	record->origin = task->counters.origin;
#ifdef CONFIG_WAIT_QUEUES
	const struct mos_claim *claim = waitq_claim(task);

	if (claim && claim->owner)
		record->awaited_pid = claim->owner->pid;
	awaited_describe(task->queue, &record->awaited);
#endif
	if (IS_ENABLED(CONFIG_HEAP_RECLAIM))
		record->heap_bytes = bytes_owned(&shared_heap, task_owner_tag(task));
}

TASK_RECORDS_DEFINE(life_records, struct mos_stats_life, describe);

int sys_stats_life(unsigned int index, struct mos_stats_life *record)
{
	return task_records_read(&life_records, index, record);
}
