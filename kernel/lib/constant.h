#ifndef KERNEL_LIB_CONSTANT_H
#define KERNEL_LIB_CONSTANT_H

/*
 * Defines a string in a section of its own, which the linker drops together with the code that
 * uses it. Under LTO, literals and other constants share sections that always stay.
 */
#define DROPPABLE_STRING(name, text)                                                               \
	static const char name[] __attribute__((section(".rodata." #name))) = text

#endif
