/* Reading a group's record of a task, live or from the history. */
#include "kernel/call/check.h"
#include "kernel/mm/words.h"
#include "kernel/stats/groups.h"
#include "kernel/task/task.h"
#include "kernel/window.h"
#include <string.h>

static void describe(const struct task_records *records, struct mos_task *task, void *record)
{
	words_fill(record, (char *)record + records->size, 0);
	window_open();
	records->describe(task, record);
}

static void *kept(const struct task_records *records, unsigned int place)
{
	return (char *)records->ended + place * records->size;
}

void task_records_keep(const struct task_records *records, struct mos_task *task,
		       unsigned int place)
{
	window_open();
	describe(records, task, kept(records, place));
}

int task_records_read(const struct task_records *records, unsigned int index, void *record)
{
	if (bad_context())
		return -EPERM;
	if (bad(!caller_may_write_words(record, records->size)))
		return -EFAULT;
	if (index >= TASK_SLOTS + CONFIG_STATS_HISTORY)
		return -ENOENT;

	if (index >= TASK_SLOTS) {
		window_open();
		memcpy(record, kept(records, index - TASK_SLOTS), records->size);
	} else if (task_slots[index] && !(task_slots[index]->blocked & TASK_ENDED)) {
		describe(records, task_slots[index], record);
	} else {
		return -ESRCH;
	}

	uint32_t pid;

	memcpy(&pid, record, sizeof(pid));
	return sched_return(pid ? 0 : -ESRCH);
}
