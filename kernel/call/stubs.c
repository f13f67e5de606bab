/* Protected calls, the caller's side: the public function traps into the kernel. */
#include "kernel/call/calls.h"
#include "kernel/port.h"

#define WITH IS_ENABLED
#define CALL(number, result, name, parameters, arguments, ...)                                     \
	CALL_ENTRY result mos_##name parameters                                                    \
	{                                                                                          \
		return (result)arch_syscall(number, __VA_ARGS__);                                  \
	}
#include "kernel/call/calls.def"
