/* Fairness: how long each task is ready without running, and the order in which tasks run. */
#include "kernel/call/check.h"
#include "kernel/stats/counters.h"
#include "kernel/stats/groups.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

#define TICKS_WITHOUT_WRAP 128 /* even at the lowest rate */

static struct mos_stats_order order MOS_KERNEL_BSS;

static void stamp(struct mos_task_counters *counters, uint32_t now)
{
	counters->ready_since = now;
	counters->ready_at_tick = kernel.ticks;
}

FAST_PATH void fairness_wait_begins(struct mos_task *task)
{
	stamp(&task->counters, clock_cycles());
}

/* The ticks give the time roughly, and the wrapping cycle count corrects that. */
static SLOW_PATH uint64_t long_wait(mos_ticks_t ticks, uint32_t cycles)
{
	uint64_t roughly = (uint64_t)ticks * (arch_cycles_at(1) - arch_cycles_at(0));
	int64_t exactly = (int64_t)roughly + (int32_t)(cycles - (uint32_t)roughly);

	return exactly > 0 ? (uint64_t)exactly : cycles;
}

static uint64_t wait_so_far(const struct mos_task_counters *counters, uint32_t now)
{
	mos_ticks_t ticks = kernel.ticks - counters->ready_at_tick;
	uint32_t cycles = now - counters->ready_since;

	return likely(ticks < TICKS_WITHOUT_WRAP) ? cycles : long_wait(ticks, cycles);
}

static void add_wait(struct mos_task_counters *counters, uint32_t now)
{
	uint64_t cycles = wait_so_far(counters, now);

	counters->waited_cycles += cycles;
	if (cycles > counters->longest_wait)
		counters->longest_wait = cycles;
}

void fairness_wait_ends(struct mos_task *task)
{
	add_wait(&task->counters, clock_cycles());
}

void fairness_switch(struct mos_task *previous, struct mos_task *next)
{
	uint32_t now = clock_cycles();

	stamp(&previous->counters, now); /* unless it has blocked; then waking sets it */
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
	uint64_t so_far = waiting ? wait_so_far(&task->counters, clock_cycles()) : 0;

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
