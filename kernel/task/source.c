/* Source tasks. A handler cannot allocate, so it leaves the spawn to the work task. */
#include "kernel/call/check.h"
#include "kernel/task/task.h"

struct request {
	struct mos_program *program;
	void *argument;
};

static struct {
	struct request requests[CONFIG_SOURCE_BACKLOG];
	unsigned int oldest;
	unsigned int count;
	unsigned int failures;
} backlog MOS_KERNEL_BSS;

static void serve_backlog(void *unused)
{
	(void)unused;
	while (mos_source_serve() == 0)
		continue;
}

static MOS_WORK_DEFINE(serving, serve_backlog, NULL);

static unsigned int wrap(unsigned int index)
{
	return index < CONFIG_SOURCE_BACKLOG ? index : index - CONFIG_SOURCE_BACKLOG;
}

int sys_source_spawn(struct mos_program *program, void *argument)
{
	if (bad_handle(program, MOS_KIND_PROGRAM))
		return -EINVAL;
	if (backlog.count == CONFIG_SOURCE_BACKLOG)
		return -ENOSPC;
	backlog.requests[wrap(backlog.oldest + backlog.count++)] =
		(struct request){program, argument};
	sys_work_submit(&serving); /* if it is submitted already, it will see this one too */
	return 0;
}

int sys_source_serve(void)
{
	if (bad_context())
		return -EPERM;
	if (!backlog.count)
		return -ENOENT;

	struct request request = backlog.requests[backlog.oldest];

	backlog.oldest = wrap(backlog.oldest + 1);
	backlog.count--;
	/* A loaded program may have been removed since the request. */
	if ((IS_ENABLED(CONFIG_LOADER) && bad_handle(request.program, MOS_KIND_PROGRAM)) ||
	    task_spawn(request.program, request.argument, MOS_NO_PARENT) < 0)
		backlog.failures++;
	return sched_return(0);
}

int sys_source_failures(void)
{
	return (int)(backlog.failures & INT32_MAX);
}
