/* Spawning: a header from the kernel heap and a region from task memory. */
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

#define GRANULE MOS_ROUND_UP(CONFIG_TASK_GRANULE, CHUNK_HEADER)

/* Tasks that hold a region. A static task always does. */
static unsigned int regions_in_use MOS_KERNEL_BSS;

void spawn_count_static_task(void)
{
	regions_in_use++;
}

/* What is left of the last granule goes to the stack. */
static size_t region_bytes(const struct mos_program *program)
{
	return MOS_ROUND_UP(MOS_REGION_BYTES(program->config.data_bytes) + CHUNK_HEADER, GRANULE) -
	       CHUNK_HEADER;
}

static int take_region(const struct mos_program *program, char **region)
{
	if (regions_in_use == CONFIG_TASK_LIMIT)
		return -EAGAIN;
	window_open();
	*region = heap_alloc(&task_memory, region_bytes(program), HEAP_NO_OWNER);
	if (!*region)
		return -ENOMEM;
	regions_in_use++;
	window_open();
	return 0;
}

int spawn_give_memory(struct mos_task *task)
{
	char *region;
	int error = take_region(task->program, &region);

	if (!error) {
		job_remove(task);
		task_start(task, task->program, task->argument, region,
			   region_bytes(task->program));
	}
	return error;
}

void spawn_free(struct mos_task *task)
{
	if (task->region) {
		heap_free(&task_memory, task->region);
		regions_in_use--;
		window_open();
	}
	heap_free(&kernel_heap, task);
	window_open();
	if (IS_ENABLED(CONFIG_JOBS))
		jobs_start();
}

/* Return: 0 with a @region, or with NULL there if the task must become a job; or an error. */
static int find_room(const struct mos_program *program, char **region)
{
	*region = NULL;
	if (!IS_ENABLED(CONFIG_JOBS))
		return take_region(program, region);
	if (!jobs_waiting() && take_region(program, region) == 0)
		return 0;
	return jobs_full() ? -EAGAIN : 0;
}

mos_pid_t task_spawn(struct mos_program *program, void *argument, mos_pid_t parent)
{
	if (program->own_task) {
		if (program->own_task->pins)
			return -EBUSY;
		task_start_static(program, argument, parent);
		return program->own_task->pid;
	}

	size_t capacity = heap_capacity(&task_memory);

	if (program->config.data_bytes > capacity || region_bytes(program) > capacity)
		return -E2BIG;

	struct mos_task *task = heap_alloc(&kernel_heap, sizeof(*task), HEAP_NO_OWNER);
	char *region;
	int error = task ? find_room(program, &region) : -ENOMEM;

	if (error) {
		if (task)
			heap_free(&kernel_heap, task);
		return error;
	}
	task_create(task, program, argument, parent);
	if (IS_ENABLED(CONFIG_JOBS) && !region)
		job_add(task);
	else
		task_start(task, program, argument, region, region_bytes(program));
	return task->pid;
}

mos_pid_t sys_task_spawn(struct mos_program *program, void *argument)
{
	if (bad_handle(program, MOS_KIND_PROGRAM))
		return -EINVAL;
	if (bad_context())
		return -EPERM;
	return sched_return(task_spawn(program, argument, kernel.current->pid));
}
