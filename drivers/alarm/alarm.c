/* Alarms: a timer for each handle. The port's tick drives them, so there is no file per chip. */
#include "kernel/io/device.h"
#include <mos/alarm.h>
#include <string.h>

struct alarm {
	struct mos_timer timer;
	uint32_t unread;
};

static struct alarm alarms[CONFIG_IO_HANDLES] MOS_KERNEL_BSS;

static void go_off(void *handle)
{
	struct mos_io *io = handle;
	struct alarm *alarm = &alarms[io_index(io)];

	arch_irq_mask();
	alarm->unread += alarm->unread != UINT32_MAX; /* a wrap would read as none */
	device_notify(io->device, io);
	arch_irq_unmask();
}

static int alarm_open(struct mos_io *io)
{
	struct alarm *alarm = &alarms[io_index(io)];

	timer_init(&alarm->timer, go_off, io);
	alarm->unread = 0;
	return 0;
}

static void alarm_close(struct mos_io *io)
{
	timer_stop(&alarms[io_index(io)].timer);
}

static int alarm_read(struct mos_io *io, void *buffer, size_t size)
{
	struct alarm *alarm = &alarms[io_index(io)];

	(void)size;
	if (!alarm->unread)
		return -EAGAIN;
	memcpy(buffer, &alarm->unread, sizeof(alarm->unread));
	alarm->unread = 0;
	return sizeof(alarm->unread);
}

static int alarm_control(struct mos_io *io, unsigned int command, uintptr_t ticks)
{
	struct alarm *alarm = &alarms[io_index(io)];

	if (command < MOS_ALARM_EVERY || command > MOS_ALARM_STOP)
		return -ENOTSUP;
	if (command != MOS_ALARM_STOP && (ticks < 1 || ticks > MOS_TICKS_MAX))
		return -EINVAL;
	alarm->unread = 0;
	if (command == MOS_ALARM_STOP)
		timer_stop(&alarm->timer);
	else
		timer_start(&alarm->timer, ticks, command == MOS_ALARM_EVERY ? ticks : 0);
	return 0;
}

static const struct device_class alarm_class = {
	.open = alarm_open,
	.close = alarm_close,
	.read = alarm_read,
	.control = alarm_control,
	.reads_events = true,
};

DEVICE_DEFINE(alarm, &alarm_class, NULL, NULL, CONFIG_ALARM_PROCESS);
