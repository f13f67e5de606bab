/* The size of the system-call table, for the port's entry code. */
#ifndef KERNEL_CALL_COUNT_H
#define KERNEL_CALL_COUNT_H

#include "kernel/call/calls.h"

/* A number below this that is not configured gives -ENOSYS. Any other is a fault. */
#define KERNEL_CALL_LIMIT 256

#define WITH IS_ENABLED
#define CALL(number, result, name, ...) char name[(number) + 1];

/* A union is as large as its largest member, so this measures the highest configured number. */
union call_numbers {
#include "kernel/call/calls.def"
};

#undef CALL
#undef WITH

#define KERNEL_CALL_COUNT sizeof(union call_numbers)

#endif
