/* Direct calls: the public function masks interrupts around the kernel's. */
#include "kernel/call/calls.h"
#include "kernel/port.h"
#include "kernel/stats/hooks.h"

#define WITH IS_ENABLED
#define CALL(number, result, name, parameters, arguments, ...)                                     \
	CALL_ENTRY result mos_##name parameters                                                    \
	{                                                                                          \
		arch_irq_mask();                                                                   \
		enum mos_activity outer = stats_enter(MOS_ACTIVITY_CALLS);                         \
		result value = sys_##name arguments;                                               \
		stats_leave(outer);                                                                \
		arch_irq_unmask();                                                                 \
		return value;                                                                      \
	}
#include "kernel/call/calls.def"
