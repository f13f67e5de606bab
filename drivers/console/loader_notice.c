/* A line on the console at boot, for a stored program that should have started and has not. */
#include "drivers/console/port.h"
#include "kernel/loader/loader.h"

void loader_announce_failure(const char name[IMAGE_NAME_BYTES])
{
	console_port_put("\r\nMOS: cannot start ");
	for (unsigned int i = 0; i < IMAGE_NAME_BYTES && name[i];)
		i += console_port_offer(name[i]);
	console_port_put("; 'mosctl programs' says why\r\n");
}
