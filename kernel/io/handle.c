/* Opening and closing. */
#include "kernel/call/check.h"
#include "kernel/io/io.h"
#include "kernel/window.h"

static struct mos_io handles[CONFIG_IO_HANDLES] MOS_KERNEL_BSS;

unsigned int io_index(const struct mos_io *io)
{
	return (unsigned int)(io - handles);
}

struct mos_io *io_at(unsigned int index)
{
	return &handles[index];
}

int io_attach(struct mos_io *io, struct device *device, struct mos_task *owner)
{
	bool was_powered = device->powered;
	int error = 0;

	device_power(device);
	io->device = device;
	sched_hold_switches();
	if (device->class->open)
		error = device->class->open(io);
	sched_allow_switches();
	if (error) {
		io->device = NULL;
		if (!was_powered)
			device_release(device);
		return error;
	}
	*io = (struct mos_io){.device = device, .owner = owner, MOS_SEAL_INIT(*io, MOS_KIND_IO)};
	device->handles++;
	device->stream_clients += io_is_process(device, owner);
	return 0;
}

static int open_device(struct mos_io **handle, struct device *device, unsigned int flags)
{
	unsigned int index = 0;

	if (device->exclusive || (flags & MOS_IO_EXCLUSIVE && device->handles))
		return -EBUSY;
	while (index < CONFIG_IO_HANDLES && handles[index].device)
		window_pace(&index);
	if (index == CONFIG_IO_HANDLES)
		return -EMFILE;
	window_open();

	int error = io_attach(&handles[index], device, flags & MOS_IO_KEEP ? NULL : kernel.current);

	if (!error) {
		device->exclusive = flags & MOS_IO_EXCLUSIVE;
		*handle = &handles[index];
	}
	return error;
}

int sys_io_open(struct mos_io **io, const char *name, unsigned int flags)
{
	struct device *device;

	if (bad_context())
		return -EPERM;
	if (bad_output(io))
		return -EFAULT;
	if (flags & ~(MOS_IO_EXCLUSIVE | MOS_IO_KEEP))
		return -EINVAL;

	int error = device_find(name, &device);

	return sched_return(error ? error : open_device(io, device, flags));
}

static void close_handle(struct mos_io *io)
{
	struct device *device = io->device;

#ifdef CONFIG_CHECKS
	io->seal = 0; /* first, so that a handler cannot use it in the windows below */
#endif
	io_refuse_waiters(io);
	device->handles--;
	device->stream_clients -= io_is_process(device, io->owner);
	device->exclusive = false;
	sched_hold_switches();
	if (device->class->close)
		device->class->close(io);
	sched_allow_switches();
	*io = (struct mos_io){.device = NULL};
	window_open();
	if (!device->handles && !device->class->busy)
		device_release(device);
}

/* Such as the console's. It is sealed, because tasks read the console through it. */
static bool is_the_kernels(const struct mos_io *io)
{
	return (uintptr_t)io - (uintptr_t)handles >= sizeof(handles);
}

int sys_io_close(struct mos_io *io)
{
	if (bad_handle(io, MOS_KIND_IO))
		return -EINVAL;
	if (bad_context() || bad(is_the_kernels(io)))
		return -EPERM;
	close_handle(io);
	return sched_return(0);
}

void io_close_all(const struct mos_task *task)
{
	for (unsigned int index = 0; index < CONFIG_IO_HANDLES; window_pace(&index)) {
		if (handles[index].owner == task)
			close_handle(&handles[index]);
	}
}
