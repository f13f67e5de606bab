#ifndef KERNEL_LIB_LIBC_H
#define KERNEL_LIB_LIBC_H

/*
 * Marks a replacement for a function of the C library. It has to outlive link-time optimisation,
 * because calls to it can appear later: the compiler turns printf() into puts(), and strdup()
 * brings a call to _malloc_r(). The linker still drops it if nothing calls it.
 */
#define LIBC_ENTRY __attribute__((used))

/* The same function under a second name. */
#define LIBC_ALIAS(target) __attribute__((used, alias(#target), copy(target)))

#endif
