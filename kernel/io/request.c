/*
 * Reading, writing and control, in the kernel. A caller that must wait leaves its handle in
 * wait.word. On a direct device it is woken with 0, and tries again.
 */
#include "kernel/call/check.h"
#include "kernel/io/io.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

static int ask_driver(const struct mos_io_request *request)
{
	struct mos_io *io = request->io;
	const struct device_class *class = io->device->class;

	switch (request->operation) {
	case IO_WRITE:
		return class->write ? class->write(io, request->buffer, request->size) : -ENOTSUP;
	case IO_READ:
		if (io->device->gathering && request->patient)
			return -EAGAIN;
		return class->read ? class->read(io, request->buffer, request->size) : -ENOTSUP;
	case IO_FLUSH:
		return class->busy && class->busy(io->device) ? -EAGAIN : 1;
	default:
		return class->control ? class->control(io, request->command, request->value)
				      : -ENOTSUP;
	}
}

int io_perform(const struct mos_io_request *request)
{
	const struct device *device = request->io->device;
	uint32_t changes;
	int result;

	window_open();
	sched_hold_switches();
	do { /* a notice that came in a window must not be slept through */
		changes = device->changes;
		result = ask_driver(request);
		if (result == -EAGAIN) /* parts the try from the wait that may follow */
			window_open();
	} while (result == -EAGAIN && changes != device->changes);
	sched_allow_switches();
	return result;
}

int io_submit(struct mos_io_request *request, mos_ticks_t timeout)
{
	struct device *device = request->io->device;

	if (bad_wait(timeout))
		return -EPERM;
	request->patient = timeout != MOS_NO_WAIT;
	if (request->patient && wait_refusal(timeout))
		return wait_refusal(timeout);
	if (IS_ENABLED(CONFIG_IO_PROCESSES) && device->process &&
	    (!io_is_process(device, kernel.current) || sched_in_handler()))
		return io_ask_process(request, timeout);

	int result = io_perform(request);

	if (result != -EAGAIN || !request->patient)
		return sched_return(result);
	return wait_on(&device->waiters, timeout, (uintptr_t)request->io);
}

static int if_on_handle(struct mos_task *waiter, void *io)
{
	return !io || waiter->wait.buffer == io ? 0 : -EAGAIN;
}

void device_notify(struct device *device, const struct mos_io *io)
{
	device->changes++;
	if (!IS_ENABLED(CONFIG_IO_PROCESSES) || !device->process)
		wait_end_matching(&device->waiters, if_on_handle, (void *)io);
	else if (device->stream_clients || !mos_list_empty(&device->waiters))
		io_wake_process(device);
}

void io_refuse_waiters(struct mos_io *io)
{
	struct mos_list *waiters = &io->device->waiters;

	for (struct mos_link *link = waiters->first; link;) {
		if (task_of(link)->wait.buffer == io) {
			wait_end(task_of(link), -EINVAL);
			window_open();
			link = waiters->first;
		} else {
			link = mos_list_next(waiters, link);
		}
	}
}

static int transfer(struct mos_io *io, enum io_operation operation, void *buffer, size_t size,
		    mos_ticks_t timeout)
{
	struct mos_io_request request = {
		.io = io, .operation = operation, .buffer = buffer, .size = size};

	if (bad_handle(io, MOS_KIND_IO))
		return -EINVAL;
	if (!size)
		return 0;
	if (operation == IO_READ && io->device->class->reads_events && size < sizeof(uint32_t))
		return -EINVAL;
	if (bad(operation == IO_READ ? !caller_may_write(buffer, size)
				     : !caller_may_read(buffer, size)))
		return -EFAULT;
	return io_submit(&request, timeout);
}

int sys_io_try_read(struct mos_io *io, void *buffer, size_t size, mos_ticks_t timeout)
{
	return transfer(io, IO_READ, buffer, size, timeout);
}

int sys_io_try_write(struct mos_io *io, const void *data, size_t size, mos_ticks_t timeout)
{
	return transfer(io, IO_WRITE, (void *)data, size, timeout);
}

int sys_io_try_flush(struct mos_io *io, mos_ticks_t timeout)
{
	struct mos_io_request request = {.io = io, .operation = IO_FLUSH};

	return bad_handle(io, MOS_KIND_IO) ? -EINVAL : io_submit(&request, timeout);
}

int sys_io_control(struct mos_io *io, unsigned int command, uintptr_t value)
{
	struct mos_io_request request = {
		.io = io, .operation = IO_CONTROL, .command = command, .value = value};

	return bad_handle(io, MOS_KIND_IO) ? -EINVAL : io_submit(&request, MOS_NO_WAIT);
}
