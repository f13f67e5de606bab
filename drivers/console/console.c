/* The console. Only sys_console_offer() runs in the kernel; the waiting is the caller's. */
#include "drivers/console/port.h"
#include "kernel/call/check.h"

/* About half of a character's time at 115200 baud and 48 MHz. */
#define POLL_PAUSE_ROUNDS 200

#ifdef MOS_LOADABLE
#define console_mutex (*mos_loader_console_mutex())
#else
static MOS_MUTEX_DEFINE(console_mutex);
#endif

#ifdef CONFIG_LOADER
struct mos_mutex *sys_loader_console_mutex(void)
{
	return &console_mutex;
}
#endif

#ifndef CONFIG_CONSOLE_UART
int sys_console_offer(const void *data, size_t size)
{
	if (bad(!caller_may_read(data, size)))
		return -EFAULT;
	return size && console_port_offer(*(const char *)data);
}
#endif

/*
 * A system call delays the tick, so a writer that polled without a pause would run into the next
 * task's slice at nearly every switch. The port holds a byte in reserve, so the line stays busy.
 */
static void pause_between_polls(void)
{
	for (volatile unsigned int rounds = POLL_PAUSE_ROUNDS; --rounds;)
		continue;
}

int mos_console_write(const void *data, size_t size)
{
	for (const char *next = data; size;) {
		int taken = mos_console_offer(next, size);

		if (taken < 0)
			return taken;
		if (!taken && !IS_ENABLED(CONFIG_CONSOLE_UART))
			pause_between_polls();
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
