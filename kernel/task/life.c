/* The start and the end of a task. */
#include "kernel/call/check.h"
#include "kernel/io/io.h"
#include "kernel/ipc/stream.h"
#include "kernel/mm/fence.h"
#include "kernel/mm/words.h"
#include "kernel/power/power.h"
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/counters.h"
#include "kernel/stats/hooks.h"
#include "kernel/sync/mutex.h"
#include "kernel/task/stack.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

void task_create(struct mos_task *task, struct mos_program *program, void *argument,
		 mos_pid_t parent)
{
	if (IS_ENABLED(CONFIG_TASK_RECORDS)) { /* else it is static, and used only once */
		words_fill(task, task + 1, 0);
		records_create(task, program, argument, parent);
	}
	task->blocked = TASK_UNSTARTED;
	task->urgency.priority = own_urgency(task)->priority = program->config.priority;
	task_assign_pid(task);
}

void task_start(struct mos_task *task, const struct mos_program *program, void *argument,
		char *region, size_t bytes)
{
	char *stack_top = IS_ENABLED(CONFIG_TASK_RECORDS) ? records_lay_out(task, region, bytes)
							  : region + bytes;

	arch_context_init(&task->context, stack_top, program->config.entry, argument);
	if (IS_ENABLED(CONFIG_STATS_GROUPS))
		groups_task_starts(task);
	if (IS_ENABLED(CONFIG_POWER_FLOOR))
		floor_apply(task);
	sched_unblock(task, TASK_UNSTARTED);
	window_open();
}

void task_start_static(struct mos_program *program, void *argument, mos_pid_t parent)
{
	task_create(program->own_task, program, argument, parent);
	task_start(program->own_task, program, argument, program->own_region,
		   MOS_REGION_BYTES(program->config.data_bytes));
}

void task_end(struct mos_task *task)
{
	sched_block(task, TASK_ENDED);
	if ((IS_ENABLED(CONFIG_TASK_CONTROL) || IS_ENABLED(CONFIG_FAULTS)) &&
	    task->blocked & TASK_WAITING)
		wait_end(task, 0);
	window_open();

	if (IS_ENABLED(CONFIG_MUTEX))
		mutex_release_all(task);
	if (IS_ENABLED(CONFIG_MPU))
		fence_end_grants(task);
	if (IS_ENABLED(CONFIG_STREAMS))
		stream_leave_all(task);
	if (IS_ENABLED(CONFIG_IO))
		io_close_all(task);
	if (IS_ENABLED(CONFIG_TASK_CONTROL))
		task_wake_joiners(task);
	if (IS_ENABLED(CONFIG_STATS))
		stats_task_ended(task);
	if (IS_ENABLED(CONFIG_TASK_RECORDS))
		records_end(task);
}

void task_end_current(void)
{
	task_end(kernel.current);
}

int sys_task_exit(void)
{
	if (bad_context())
		return -EPERM;
	if (IS_ENABLED(CONFIG_STACK_CHECK))
		stack_check_caller();
	arch_leave_task(task_end_current); /* off the stack that is about to be freed */
}
