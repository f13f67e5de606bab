/* The table of devices, and their power. */
#include "kernel/call/check.h"
#include "kernel/init.h"
#include "kernel/io/io.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"
#include <string.h>

static int copy_name(char copy[MOS_NAME_SIZE + 1], const char *name)
{
	for (unsigned int i = 0; i <= MOS_NAME_SIZE; window_pace(&i)) {
		if (bad(!caller_may_read(name + i, 1)))
			return -EFAULT;
		copy[i] = name[i];
		if (!copy[i])
			return 0;
	}
	return -ENODEV;
}

int device_find(const char *name, struct device **found)
{
	char wanted[MOS_NAME_SIZE + 1];
	int error = copy_name(wanted, name);

	if (error)
		return error;
	for_each_device(device) {
		window_open();
		if (strcmp(device->name, wanted) == 0) {
			*found = device;
			return 0;
		}
	}
	return -ENODEV;
}

static void set_power(struct device *device, bool on)
{
	if (device->powered == on)
		return;
	device->powered = on;
	device->active_cycles += on ? -clock_uptime() : clock_uptime();
	if (device->class->power)
		device->class->power(device, on);
}

void device_power(struct device *device)
{
	set_power(device, true);
}

void device_release(struct device *device)
{
	if (IS_ENABLED(CONFIG_POWER_GATES_CLOCKS))
		set_power(device, false);
}

#ifndef CONFIG_POWER_GATES_CLOCKS
static void devices_power_all(void)
{
	for_each_device(device)
		device_power(device);
}
RUN_AT_BOOT(devices_power_all);
#endif

void devices_drain(void)
{
	for_each_device(device) {
		while (device->class->busy && device->class->busy(device))
			continue;
	}
}

static mos_pid_t process_pid(const struct device *device)
{
	const struct mos_task *process = io_live_process(device);

	return process ? process->pid : 0;
}

mos_pid_t sys_io_process(const char *name)
{
	struct device *device;
	int error = bad_context() ? -EPERM : device_find(name, &device);

	if (error)
		return sched_return(error);
	return sched_return(process_pid(device) ? process_pid(device) : -ESRCH);
}

int sys_stats_device(unsigned int index, struct mos_stats_device *record)
{
	if (bad_output(record))
		return -EFAULT;
	if (index >=
	    ((uintptr_t)mos_devices_end - (uintptr_t)mos_devices_start) / sizeof(struct device))
		return -ENOENT;

	const struct device *device = &mos_devices_start[index];
	const char *name = device->name;

	for (unsigned int i = 0; i < MOS_NAME_SIZE; i++)
		record->name[i] = *name ? *name++ : '\0';
	window_open();
	record->active_cycles = device->active_cycles + (device->powered ? clock_uptime() : 0);
	record->process = (uint32_t)process_pid(device);
	record->handles = device->handles;
	record->active = device->powered;
	record->errors = device->errors;
	return sched_return(0);
}
