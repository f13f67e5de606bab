/*
 * Devices (CONFIG_IO). The board's are named "console", "uart0", "uart1", "pins" and "alarm".
 *
 * Kconfig chooses for each whether calls reach it directly or through its MOS process. They
 * behave alike, except that only a task that may wait can use a device behind a process. While
 * more urgent tasks keep that process from running, a call may outlast its timeout by a second.
 */
#ifndef MOS_IO_H
#define MOS_IO_H

#include <mos/types.h>
#include <mos/usage.h>

struct mos_io;

#define MOS_IO_EXCLUSIVE 0x1 /* no other handle may be open on the device meanwhile */
#define MOS_IO_KEEP 0x2      /* the handle stays open when the caller ends */

/**
 * mos_io_open() - get a handle on a device; any task may then use it
 *
 * Context: a task.
 * Return: 0 with the handle in @io, or
 *   -ENODEV  no device has this name
 *   -EBUSY   the device, or a pin or an interrupt that it needs, is in use
 *   -EMFILE  all CONFIG_IO_HANDLES handles are open
 */
int mos_io_open(struct mos_io **io, const char *name, unsigned int flags);

/* Output that was taken is still sent. Calls waiting on @io give -EINVAL. Context: a task. */
int mos_io_close(struct mos_io *io);

/**
 * mos_io_read() - wait for input, and take what there is, up to @size bytes
 *
 * Context: any.
 * Return: how many bytes; 0 only if @size is 0.
 */
int mos_io_read(struct mos_io *io, void *buffer, size_t size, mos_ticks_t timeout);

/**
 * mos_io_write() - hand @size bytes to the device, waiting for room
 *
 * Context: any.
 * Return: how many it took, which is less than @size only if the time ran out part of the way,
 * or -ENOTSUP if the device has no output.
 */
int mos_io_write(struct mos_io *io, const void *data, size_t size, mos_ticks_t timeout);

/* Waits until all output has left the device. Context: any. */
int mos_io_flush(struct mos_io *io, mos_ticks_t timeout);

/**
 * mos_io_control() - carry out a command of <mos/uart.h>, <mos/pin.h> or <mos/alarm.h>
 *
 * Context: any.
 * Return: as the command says, or -ENOTSUP if it is not one of this device's.
 */
int mos_io_control(struct mos_io *io, unsigned int command, uintptr_t value);

/**
 * mos_io_process() - find the MOS process of a device, to use it over streams
 *
 * A task that connects to it as a sender has the device open until it disconnects. Each message
 * is a byte of output, a MOS_IO_MESSAGE() or MOS_IO_LISTEN. After one that the device refuses,
 * the process disconnects.
 *
 * Context: a task.
 * Return: its pid, -ENODEV, or -ESRCH if the device is reached directly.
 */
mos_pid_t mos_io_process(const char *name);

/* As mos_io_control(), for a @value below 2^24. */
#define MOS_IO_MESSAGE(command, value) ((uintptr_t)(command) << 24 | (value))

/* The process connects back, and sends each byte or event of input as a message. */
#define MOS_IO_LISTEN MOS_IO_MESSAGE(1, 0)

struct mos_stats_device {
	uint64_t active_cycles; /* for which it has had its clock */
	char name[MOS_NAME_SIZE];
	uint32_t process; /* the pid of its MOS process, or 0 */
	uint16_t handles; /* that are open */
	uint16_t active;  /* 1 if it has its clock now */
	uint32_t errors;  /* overruns, bad characters and dropped events since boot */
};

/* Reads a record as the calls of <mos/stats.h> do. Context: any. */
int mos_stats_device(unsigned int index, struct mos_stats_device *record);

#endif
