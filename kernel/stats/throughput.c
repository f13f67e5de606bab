/* Throughput: the tasks that each program has started and ended, and the time that they took. */
#include "kernel/call/check.h"
#include "kernel/stats/groups.h"
#include "kernel/task/task.h"
#include "kernel/time/clock.h"

void throughput_task_started(struct mos_task *task)
{
	task->program->counters.started++;
}

void throughput_task_ended(struct mos_task *task)
{
	struct mos_program_counters *counters = &task->program->counters;

	counters->ended++;
	counters->cpu_cycles += task->cycles;
	counters->life_cycles += clock_uptime() - task->counters.started_at;
}

int sys_stats_throughput(unsigned int index, struct mos_stats_throughput *record)
{
	if (bad_output(record))
		return -EFAULT;

	const struct mos_program *program = program_at(index);

	if (program) {
		record->started = program->counters.started;
		record->ended = program->counters.ended;
		record->cpu_cycles = program->counters.cpu_cycles;
		record->life_cycles = program->counters.life_cycles;
		record->sampled_at = clock_uptime();
	}
	return sched_return(program ? 0 : -ENOENT);
}
