/* The console over the driver of the device "console", which it keeps open from boot on. */
#include "drivers/console/port.h"
#include "kernel/call/check.h"
#include "kernel/init.h"
#include "kernel/io/io.h"

extern struct device console_device;

static struct mos_io console MOS_KERNEL_BSS;

static void console_open(void)
{
	io_attach(&console, &console_device, NULL);
	console_device.class->control(&console, MOS_UART_SET_BAUD, CONFIG_CONSOLE_BAUD);
}
RUN_AT_BOOT(console_open);

/* Return: how many bytes the driver took. */
static int write_directly(const void *data, size_t size)
{
	int taken = console_device.class->write(&console, data, size);

	return taken < 0 ? 0 : taken;
}

static SLOW_PATH int offer_slowly(const void *data, size_t size)
{
	if (sched_may_wait())
		return sys_io_try_write(&console, data, size, MOS_FOREVER);
	/* Past any MOS process; the caller polls. The idle hook must yield to a task that woke. */
	return sched_return(size ? write_directly(data, size) : 0);
}

HOT_PATH int sys_console_offer(const void *data, size_t size)
{
	if (bad(!caller_may_read(data, size)))
		return -EFAULT;
	/* Most output comes byte by byte, which opens no window and readies no task. */
	if (!IS_ENABLED(CONFIG_CONSOLE_PROCESS) && size == 1 && write_directly(data, size))
		return 1;
	return offer_slowly(data, size);
}

int mos_console_read(void *buffer, size_t size, mos_ticks_t timeout)
{
	return mos_io_read(&console, buffer, size, timeout);
}

bool console_port_offer(char byte)
{
	return write_directly(&byte, 1);
}

bool console_port_drained(void)
{
	return !console_device.class->busy(&console_device);
}
