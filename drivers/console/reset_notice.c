/* A line on the console at boot, unless the board was simply turned on. */
#include "drivers/console/port.h"
#include "kernel/init.h"
#include "kernel/port.h"
#include <mos/system.h>

/* Its name sorts after those of the functions that start the console's port. */
static void tell_reset_cause(void)
{
	static const char *const causes[] = {
		[MOS_RESET_WATCHDOG] = "the watchdog",
		[MOS_RESET_SOFTWARE] = "software",
		[MOS_RESET_PIN] = "the reset pin",
		[MOS_RESET_BROWN_OUT] = "a brown-out",
	};
	int cause = arch_reset_cause();

	if (cause == MOS_RESET_POWER_UP)
		return;
	console_port_put("\r\nMOS: reset by ");
	console_port_put(causes[cause]);
	console_port_put("\r\n");
}
RUN_AT_BOOT(tell_reset_cause);
