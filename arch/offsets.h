/* For a port's offsets.c, from whose assembly the build makes asm-offsets.h. */
#ifndef ARCH_OFFSETS_H
#define ARCH_OFFSETS_H

#include "kernel/port.h"

#define EXPORT(name, value) __asm__ volatile("@ ->" #name " %c0" ::"i"(value))

/* What the entry code of every port needs. */
#define EXPORT_KERNEL_STATE()                                                                      \
	do {                                                                                       \
		EXPORT(KERNEL_CURRENT, offsetof(struct kernel_state, current));                    \
		EXPORT(KERNEL_HOLDS, offsetof(struct kernel_state, holds));                        \
		EXPORT(ONE_HANDLER, HOLD_BY_HANDLER);                                              \
		EXPORT(ANY_HANDLER, HOLD_BY_LOCK - 1);                                             \
	} while (0)

void export_offsets(void);

#endif
