/* Work items, and the task that runs them. */
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/sched/wait.h"
#include "kernel/task/task.h"

static struct mos_list submitted MOS_KERNEL_BSS;
static struct mos_list idle_worker MOS_KERNEL_BSS;

static void worker_main(void *unused)
{
	struct mos_work_call call;

	(void)unused;
	for (;;) {
		if (mos_work_next(&call) == 1)
			call.function(call.argument);
	}
}

MOS_TASK_MEMORY(worker, CONFIG_WORK_DATA_BYTES);

/* An item that faults or exits must not take the others with it. */
static struct mos_program worker MOS_IN_TABLE(programs, work) = MOS_PROGRAM_INIT(
	worker, &worker_header, worker_region, worker_main, CONFIG_WORK_PRIORITY,
	CONFIG_WORK_DATA_BYTES, .name = "work", .on_fault = PROGRAM_ALWAYS_RESTARTS);

static int withdraw(struct mos_work *work)
{
	if (!work->link.next)
		return -EALREADY;
	mos_list_remove(&submitted, &work->link);
	work->link.next = NULL;
	return 0;
}

int sys_work_next(struct mos_work_call *call)
{
	if (bad(kernel.current != &worker_header) || bad_wait(MOS_FOREVER))
		return -EPERM;
	if (bad_output(call))
		return -EFAULT;
	if (mos_list_empty(&submitted))
		return wait_on(&idle_worker, MOS_FOREVER, 0);

	struct mos_work *work = MOS_CONTAINER_OF(submitted.first, struct mos_work, link);

	withdraw(work);
	*call = work->call;
	return 1;
}

int sys_work_submit(struct mos_work *work)
{
	if (bad_handle(work, MOS_KIND_WORK))
		return -EINVAL;
	if (work->link.next)
		return -EALREADY;
	mos_list_append(&submitted, &work->link);
	if (!mos_list_empty(&idle_worker))
		wait_end(wait_first(&idle_worker), 0);
	return sched_return(0);
}

int sys_work_cancel(struct mos_work *work)
{
	return bad_handle(work, MOS_KIND_WORK) ? -EINVAL : withdraw(work);
}

int sys_work_create(struct mos_work **work, void (*function)(void *), void *argument)
{
	if (bad_function(function))
		return -EINVAL;

	int error = OBJECT_CREATE(work, MOS_KIND_WORK, 0);

	if (!error)
		(*work)->call = (struct mos_work_call){function, argument};
	return sched_return(error);
}

int sys_work_delete(struct mos_work *work)
{
	int error = object_check_delete(work, MOS_KIND_WORK);

	if (error)
		return error;
	withdraw(work);
	return object_delete(work);
}
