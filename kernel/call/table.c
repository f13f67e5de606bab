/* Protected calls, the kernel's side: what each call number runs. */
#include "kernel/call/count.h"

static int not_configured(void)
{
	return -ENOSYS;
}

/* The rows of calls.def replace the default that fills the table. */
#pragma GCC diagnostic ignored "-Woverride-init"

#define WITH IS_ENABLED
#define CALL(number, result, name, ...) [number] = (void (*)(void))sys_##name,

void (*const kernel_calls[KERNEL_CALL_COUNT])(void) MOS_IN_TABLE(calls, table) = {
	[0 ... KERNEL_CALL_COUNT - 1] = (void (*)(void))not_configured,
#include "kernel/call/calls.def"
};
