/* The console. Only sys_console_offer() runs in the kernel; the waiting is the caller's. */
#include "drivers/console/port.h"
#include "kernel/call/check.h"

static MOS_MUTEX_DEFINE(console_mutex);

int sys_console_offer(const void *data, size_t size)
{
	if (bad(!caller_may_read(data, size)))
		return -EFAULT;
	return size && console_port_offer(*(const char *)data);
}

int mos_console_write(const void *data, size_t size)
{
	for (const char *next = data; size;) {
		int taken = mos_console_offer(next, size);

		if (taken < 0)
			return taken;
		next += taken;
		size -= (size_t)taken;
	}
	return 0;
}

void mos_console_lock(void)
{
	if (mos_sched_may_wait())
		mos_mutex_lock(&console_mutex, MOS_FOREVER);
}

void mos_console_unlock(void)
{
	if (mos_sched_may_wait())
		mos_mutex_unlock(&console_mutex);
}
