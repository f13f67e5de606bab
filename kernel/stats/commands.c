/* The host's commands: spawn, kill and the power mode. They run in the task that reads requests. */
#include "kernel/call/check.h"
#include "kernel/task/task.h"
#include "kernel/window.h"
#include <mos/mos.h>
#include <string.h>

struct spawn_request {
	char name[MOS_NAME_SIZE];
	uint32_t id; /* if the name is empty */
	uint32_t argument;
};

int sys_program_find_name(const char *name, struct mos_program **found)
{
	char its_name[MOS_NAME_SIZE];

	if (bad(!caller_may_read(name, MOS_NAME_SIZE)) || bad_output(found))
		return -EFAULT;
	for (struct mos_program *program = program_first(); program; program = program->next) {
		window_open();
		program_copy_name(program, its_name);
		if (!memcmp(name, its_name, MOS_NAME_SIZE)) {
			*found = program;
			return sched_return(0);
		}
	}
	return sched_return(-ENOENT);
}

static int read_word(const struct mos_request *request, uint32_t *word)
{
	if (request->size != sizeof(*word))
		return -EINVAL;
	memcpy(word, request->data, sizeof(*word));
	return 0;
}

static int spawn(struct mos_request *request)
{
	const struct spawn_request *wanted = request->data;
	struct mos_program *program;

	if (request->size != sizeof(*wanted))
		return -EINVAL;

	int error = *wanted->name ? mos_program_find_name(wanted->name, &program)
				  : mos_program_find(wanted->id, &program);

	return error ? error : mos_task_spawn(program, (void *)(uintptr_t)wanted->argument);
}

static int kill_task(struct mos_request *request)
{
	uint32_t pid;
	int error = read_word(request, &pid);

	if (error)
		return error;
	if (pid == MOS_SELF || pid == (uint32_t)mos_task_self())
		return -EPERM; /* nobody would be left to answer */
	return mos_task_kill((mos_pid_t)pid);
}

MOS_REQUEST_DEFINE(MOS_REQUEST_SPAWN, spawn);
MOS_REQUEST_DEFINE(MOS_REQUEST_KILL, kill_task);

#ifdef CONFIG_POWER_FLOOR
static int set_power_floor(struct mos_request *request)
{
	uint32_t priority;
	int error = read_word(request, &priority);

	return error ? error : mos_power_set_floor(priority);
}

MOS_REQUEST_DEFINE(MOS_REQUEST_POWER_FLOOR, set_power_floor);
#endif
