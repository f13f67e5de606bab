/*
 * The kernel's half of a MOS process. A request lies in the header of the client that waits for
 * it, so a timeout or the client's end takes it away and leaves the process nothing stale.
 */
#include "kernel/call/check.h"
#include "kernel/io/io.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

/* How long a call whose time is up waits for a process that other tasks keep from running. */
#define LAST_TRY_TICKS MOS_MS(1000)

void io_wake_process(struct device *device)
{
	sched_hold_switches();
	sys_sem_give(device->work);
	sched_allow_switches();
}

static bool process_is_stopped(const struct device *device)
{
	const struct mos_task *process = io_live_process(device);

	return !process || process->blocked & (TASK_SUSPENDED | TASK_HELD);
}

int io_ask_process(const struct mos_io_request *request, mos_ticks_t timeout)
{
	struct device *device = request->io->device;
	struct mos_task *client = kernel.current;

	if (!sched_may_wait())
		return -EPERM;
	if (request->operation == IO_CONTROL)
		timeout = MOS_FOREVER;
	else if (!request->patient && !process_is_stopped(device))
		timeout = LAST_TRY_TICKS;
	if (timeout == MOS_NO_WAIT)
		return -EAGAIN;
	window_open();
	client->io_request = *request;
	client->io_tried_at = device->changes - 1;
	io_wake_process(device);
	window_open();
	return wait_on(&device->waiters, timeout, (uintptr_t)request->io);
}

/* Return: the most urgent client whose request has not been tried since the device changed. */
static struct mos_task *next_client(const struct device *device)
{
	mos_list_for_each(link, &device->waiters) {
		if (task_of(link)->io_tried_at != device->changes)
			return task_of(link);
	}
	return NULL;
}

static void serve(const struct device *device, struct mos_task *client)
{
	int result = io_perform(&client->io_request);

	if (result == -EAGAIN && client->io_request.patient) {
		client->io_tried_at = device->changes;
		return;
	}
	window_open();
	if (client->blocked & TASK_WAITING)
		wait_end(client, result);
	else /* its time ran out in a window, but the work is done and it has not run since */
		client->wait.result = result;
}

int sys_io_serve(void)
{
	for_each_device(device) {
		if (!io_is_process(device, kernel.current) || bad_context())
			continue;

		struct mos_task *client = next_client(device);

		if (!client)
			return 0;
		serve(device, client);
		return sched_return(1);
	}
	return -EPERM;
}
