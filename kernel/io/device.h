/*
 * What a driver gives to the I/O manager, and gets from it. Documentation/drivers.md is the guide.
 *
 * A driver never waits. It answers -EAGAIN, and calls device_notify() when another try may
 * succeed. The manager does the waiting, the checking of buffers and the MOS process.
 */
#ifndef KERNEL_IO_DEVICE_H
#define KERNEL_IO_DEVICE_H

#include "kernel/compiler.h"
#include "kernel/task/task.h"
#include "kernel/time/timer.h"
#include <mos/io.h>
#include <mos/sem.h>

struct device;

struct mos_io {
	MOS_SEAL
	struct device *device;  /* NULL if the handle is free */
	struct mos_task *owner; /* whose end closes it, or NULL */
};

/*
 * These run in the kernel with interrupts masked, and no task switch happens in them. They may
 * open windows, and make sys_*() calls that do not wait. Any of them may be NULL.
 */
struct device_class {
	void (*power)(struct device *device, bool on); /* its clock; see device_release() */
	int (*open)(struct mos_io *io);                /* device->handles does not count @io, */
	void (*close)(struct mos_io *io);              /* in either of these */

	/* Return: how many bytes, at least 1, or an error. @size is not 0. */
	int (*read)(struct mos_io *io, void *buffer, size_t size);
	int (*write)(struct mos_io *io, const void *data, size_t size);

	int (*control)(struct mos_io *io, unsigned int command, uintptr_t value);

	/* Return: whether output is under way. Polling this must be enough to finish it. */
	bool (*busy)(struct device *device);

	bool reads_events; /* input comes as uint32_t, not as bytes */
};

struct device {
	const char *name;
	const struct device_class *class;
	void *state;      /* the class's */
	const void *chip; /* the chip's */
	struct mos_program *process;
	struct mos_sem *work; /* wakes the process */
	struct mos_list waiters;
	uint32_t changes; /* how often device_notify() was called */
	uint32_t errors;  /* the driver adds to this */
	uint8_t handles;
	uint8_t stream_clients; /* those handles that its process holds */
	bool gathering; /* the driver sets this while patient readers should wait for more input */
	bool exclusive;
	bool powered;
	uint64_t active_cycles; /* less the uptime at which it was powered, while it is */
};

/* Lets the calls that wait on @io try again, or all on @device if @io is NULL. Opens windows. */
void device_notify(struct device *device, const struct mos_io *io);

/*
 * Opening a device powers it, and closing its last handle ends that. A class that can be busy
 * ends it itself with this, once it has no handle and has finished.
 */
void device_release(struct device *device);

/* A level-triggered handler, which no application can detach or disable. Return: 0 or -EBUSY. */
int device_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority);
void device_irq_detach(unsigned int source);

/* Return: a number below CONFIG_IO_HANDLES, under which a driver can keep a handle's state. */
unsigned int io_index(const struct mos_io *io);
struct mos_io *io_at(unsigned int index);

/*
 * DEVICE_DEFINE(name, class, state, chip, option) - enter a device in the table
 *
 * It gets a MOS process, named like itself, if the Kconfig symbol @option is on. The port's linker
 * script puts the table "devices" among the kernel's data.
 */
#define DEVICE_DEFINE(name, class, state, chip, option)                                            \
	DEVICE_DEFINE_AS(IS_ENABLED(option), name, class, state, chip)
#define DEVICE_DEFINE_AS(served, ...) DEVICE_DEFINE_PASTED(served, __VA_ARGS__)
#define DEVICE_DEFINE_PASTED(served, ...) DEVICE_DEFINE_##served(__VA_ARGS__)

#define DEVICE_DEFINE_0(id, its_class, its_state, its_chip, ...)                                   \
	struct device id##_device MOS_IN_TABLE(devices, id) = {.name = #id,                        \
							       .class = its_class,                 \
							       .state = its_state,                 \
							       .chip = its_chip,                   \
							       __VA_ARGS__}

/* The process touches no kernel data: it knows its device by name, and the rest by handle. */
_Noreturn void io_process_run(const char *name, struct mos_sem *work, bool reads_events);

#define IO_PROCESS_DATA_BYTES MOS_DATA_FOR_STACK(CONFIG_IO_PROCESS_STACK)

#define DEVICE_DEFINE_1(id, its_class, its_state, its_chip)                                        \
	static MOS_SEM_DEFINE(id##_work, 0, 1);                                                    \
	static void id##_main(void *unused)                                                        \
	{                                                                                          \
		(void)unused;                                                                      \
		io_process_run(#id, &id##_work, (its_class)->reads_events);                        \
	}                                                                                          \
	MOS_TASK_MEMORY(id##_process, IO_PROCESS_DATA_BYTES);                                      \
	static struct mos_program id##_process MOS_IN_TABLE(programs, id##_process) =              \
		MOS_PROGRAM_INIT(id##_process, &id##_process_header, id##_process_region,          \
				 id##_main, CONFIG_IO_PROCESS_PRIORITY, IO_PROCESS_DATA_BYTES,     \
				 .name = #id, .on_fault = PROGRAM_ALWAYS_RESTARTS);                \
	DEVICE_DEFINE_0(id, its_class, its_state, its_chip, .process = &id##_process,              \
			.work = &id##_work)

#endif
