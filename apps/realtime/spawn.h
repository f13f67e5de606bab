/* Spawning for programs that have no way to go on without the task. */
#ifndef REALTIME_SPAWN_H
#define REALTIME_SPAWN_H

#include <mos/mos.h>

/* The system's own tasks and the heaps may have left too little, which no option shows alone. */
static inline mos_pid_t spawn_or_exit(struct mos_program *program, void *argument)
{
	mos_pid_t pid = mos_task_spawn(program, argument);

	if (pid < 0) {
		mos_printf("cannot spawn: %s\n",
			   pid == -EAGAIN ? "raise CONFIG_TASK_LIMIT"
					  : "task memory or the kernel heap is full");
		mos_task_exit();
	}
	return pid;
}

#endif
