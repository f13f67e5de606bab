/* Faults and panics. The port's way in is kernel_fault(). */
#ifndef KERNEL_TASK_FAULT_H
#define KERNEL_TASK_FAULT_H

#include <mos/fault.h>

/* Picks up the record of a panic before the last reset. */
void fault_init(void);

/* The console's driver provides this with CONFIG_FAULT_CONSOLE. Opens windows unless @panic. */
void fault_announce(const struct mos_fault *fault, bool panic);

#endif
