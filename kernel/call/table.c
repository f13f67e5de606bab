/* Protected calls, the kernel's side: what each call number runs. */
#include "kernel/call/count.h"
#include "kernel/stats/hooks.h"

static int not_configured(void)
{
	return -ENOSYS;
}

#define WITH IS_ENABLED

#ifdef CONFIG_STATS_OVERHEAD
#define CALL(number, result, name, parameters, arguments, ...)                                     \
	static result timed_##name parameters                                                      \
	{                                                                                          \
		enum mos_activity outer = stats_enter(MOS_ACTIVITY_CALLS);                         \
		result value = sys_##name arguments;                                               \
		stats_leave(outer);                                                                \
		return value;                                                                      \
	}
#include "kernel/call/calls.def"
#undef CALL
#define CALL(number, result, name, ...) [number] = (void (*)(void))timed_##name,
#else
#define CALL(number, result, name, ...) [number] = (void (*)(void))sys_##name,
#endif

/* The rows of calls.def replace the default that fills the table. */
#pragma GCC diagnostic ignored "-Woverride-init"

void (*const kernel_calls[KERNEL_CALL_COUNT])(void) MOS_IN_TABLE(calls, table) = {
	[0 ... KERNEL_CALL_COUNT - 1] = (void (*)(void))not_configured,
#include "kernel/call/calls.def"
};
