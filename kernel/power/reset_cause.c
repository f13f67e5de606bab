/* Why the board started. */
#include "kernel/call/calls.h"
#include "kernel/port.h"

int sys_system_reset_cause(void)
{
	return arch_reset_cause();
}
