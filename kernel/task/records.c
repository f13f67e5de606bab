/*
 * What the kernel knows of a task beyond scheduling it: its program, its parent and its region.
 * The region outlives the task for as long as something pins it.
 */
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/mm/fence.h"
#include "kernel/task/stack.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

void records_create(struct mos_task *task, struct mos_program *program, void *argument,
		    mos_pid_t parent)
{
	task->program = program;
	task->argument = argument;
	task->parent = parent;
	task->pins = 1;
	task->restart = program->config.on_fault == PROGRAM_ALWAYS_RESTARTS;
	program->instances++;
}

char *records_lay_out(struct mos_task *task, char *region, size_t bytes)
{
	char *stack_top = fence_top(task, region + bytes, task->program->config.data_bytes);

#ifdef CONFIG_HEAP_PRIVATE
	const size_t share_of_256 = CONFIG_PRIVATE_HEAP_PERCENT * 256 / 100; /* spares a division */
	size_t heap_bytes = task->program->config.data_bytes * share_of_256 / 256 / 8 * 8;

	stack_top -= heap_bytes;
	window_open();
	heap_init(&task->heap, stack_top, heap_bytes);
#endif
	stack_init(task, region, stack_top, region + bytes);
	return stack_top;
}

/* A restart keeps the header and the region, so it cannot fail. */
static void restart(struct mos_task *task)
{
	struct mos_program *program = task->program;
	void *argument = task->argument;
	char *region = task->region;
	size_t bytes = (size_t)(task->region_end - region);

	task_create(task, program, argument, task->parent);
	task_start(task, program, argument, region, bytes);
}

void task_unpin(struct mos_task *task)
{
	if (--task->pins)
		return;

	window_open();
	if (IS_ENABLED(CONFIG_HEAP_RECLAIM))
		heap_free_owned(&shared_heap, task_owner_tag(task));
	task_slots[task_slot(task->pid)] = NULL;
	if (IS_ENABLED(CONFIG_TASK_RESTARTS) && task->restart)
		restart(task);
	else if (IS_ENABLED(CONFIG_SPAWN) && !task->program->own_task)
		spawn_free(task);
}

void records_end(struct mos_task *task)
{
	if (IS_ENABLED(CONFIG_JOBS) && task->blocked & TASK_UNSTARTED)
		job_remove(task);
	if (task == kernel.current)
		kernel.current = &idle_task; /* its header may be freed or used again */
	task->program->instances--;
	/* A receiver keeps the region for now, so a restart takes another if it can. */
	if (IS_ENABLED(CONFIG_SPAWN) && IS_ENABLED(CONFIG_FAULTS) && task->restart &&
	    task->pins > 1)
		task->restart = task_spawn(task->program, task->argument, task->parent) < 0;
	task_unpin(task);
}

mos_pid_t sys_task_parent(mos_pid_t pid)
{
	const struct mos_task *task = task_named(pid);

	return task ? task->parent : -ESRCH;
}
