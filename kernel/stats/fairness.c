/* Fairness: how long each task is ready without running, and the order in which tasks run. */
#include "kernel/call/check.h"
#include "kernel/stats/counters.h"
#include "kernel/stats/groups.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

static struct mos_stats_order order MOS_KERNEL_BSS;

void fairness_wait_begins(struct mos_task *task)
{
	task->counters.ready_since = clock_uptime();
}

static void add_wait(struct mos_task_counters *counters, uint64_t now)
{
	uint64_t cycles = now - counters->ready_since;

	counters->waited_cycles += cycles;
	if (cycles > counters->longest_wait)
		counters->longest_wait = cycles;
}

void fairness_wait_ends(struct mos_task *task)
{
	add_wait(&task->counters, clock_uptime());
}

void fairness_switch(struct mos_task *previous, struct mos_task *next)
{
	uint64_t now = clock_uptime();

	previous->counters.ready_since = now; /* unless it has blocked; then waking sets it */
	if (next == &idle_task)
		return;
	add_wait(&next->counters, now);
	if (next->counters.origin != MOS_ORIGIN_MOS &&
	    order.pid[(order.runs - 1) % MOS_STATS_ORDER_LENGTH] != (uint32_t)next->pid)
		order.pid[order.runs++ % MOS_STATS_ORDER_LENGTH] = next->pid;
}

/* A wait that is still going on counts, or a starved task would seem the best served. */
static void describe(struct mos_task *task, void *output)
{
	struct mos_stats_fairness *record = output;
	bool waiting = !task->blocked && task != kernel.current;
	uint64_t so_far = waiting ? clock_uptime() - task->counters.ready_since : 0;

	stats_charge();
	record->pid = task->pid;
	record->waits = task->counters.switches + waiting;
	record->waited_cycles = task->counters.waited_cycles + so_far;
	record->longest_wait =
		so_far > task->counters.longest_wait ? so_far : task->counters.longest_wait;
	record->cpu_cycles = task->cycles;
}

TASK_RECORDS_DEFINE(fairness_records, struct mos_stats_fairness, describe);

int sys_stats_fairness(unsigned int index, struct mos_stats_fairness *record)
{
	return task_records_read(&fairness_records, index, record);
}

/* No task runs in a window, so the copy is of one moment. */
int sys_stats_order(struct mos_stats_order *record)
{
	if (bad_output(record))
		return -EFAULT;
	record->runs = order.runs;
	for (unsigned int run = 0; run < MOS_STATS_ORDER_LENGTH; window_pace(&run))
		record->pid[run] = order.pid[run];
	return sched_return(0);
}
