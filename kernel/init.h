/* How code that the kernel does not know gets to run at boot. */
#ifndef KERNEL_INIT_H
#define KERNEL_INIT_H

#include <mos/private/object.h>

/* Runs @function masked, before the tick and the first task, in the order of names. */
#ifdef CONFIG_BOOT_CALLS /* the option of whatever uses this selects it */
#define RUN_AT_BOOT(function)                                                                      \
	static void (*const function##_entry)(void) MOS_IN_TABLE(boot_calls, function) = function
#endif

#endif
