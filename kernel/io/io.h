/* The I/O manager, as its own files, the console and the rest of the kernel see it. */
#ifndef KERNEL_IO_IO_H
#define KERNEL_IO_IO_H

#include "kernel/io/device.h"

extern struct device mos_devices_start[], mos_devices_end[];

#define for_each_device(device)                                                                    \
	for (struct device *device = mos_devices_start; device != mos_devices_end; device++)

/* device.c. Return: 0 with the device that the caller names, or an error. Opens windows. */
int device_find(const char *name, struct device **found);
void device_power(struct device *device);

/* Polls until no device has output under way. */
void devices_drain(void);

/* interrupt.c */
bool device_holds_irq(unsigned int source);

/* handle.c. Makes @io, which is free, a handle on @device. */
int io_attach(struct mos_io *io, struct device *device, struct mos_task *owner);

/* Closes the handles of an ended @task. Opens windows. */
void io_close_all(const struct mos_task *task);

enum io_operation {
	IO_READ,
	IO_WRITE,
	IO_FLUSH,
	IO_CONTROL,
};

/* request.c. One try, by whoever is running. A flush succeeds with 1. Opens windows. */
int io_perform(const struct mos_io_request *request);

/* A call's last step: has @request performed, or waits. Return: 0 to be called again. */
int io_submit(struct mos_io_request *request, mos_ticks_t timeout);

/* Ends the waits on @io, which is being closed. Opens windows. */
void io_refuse_waiters(struct mos_io *io);

/* serve.c (CONFIG_IO_PROCESSES). The second is a call's last step. */
void io_wake_process(struct device *device);
int io_ask_process(const struct mos_io_request *request, mos_ticks_t timeout);

static inline bool io_is_process(const struct device *device, const struct mos_task *task)
{
	return IS_ENABLED(CONFIG_IO_PROCESSES) && device->process &&
	       device->process->own_task == task;
}

/* Return: the task of the device's MOS process, or NULL if it has none or that has ended. */
static inline const struct mos_task *io_live_process(const struct device *device)
{
	const struct mos_task *task = device->process ? device->process->own_task : NULL;

	return task && !(task->blocked & TASK_ENDED) ? task : NULL;
}

#endif
