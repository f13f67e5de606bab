/*
 * Declares sys_NAME() for every system call, with the type of its public mos_NAME().
 *
 * To expand the table in another way, define
 *   CALL(number, result, name, parameters, arguments, count, four words)
 *   WITH(option)
 * and include calls.def.
 */
#ifndef KERNEL_CALL_CALLS_H
#define KERNEL_CALL_CALLS_H

#include "kernel/compiler.h"
#include <mos/mos.h>
#include <mos/private/calls.h>
#include <mos/private/loader.h>

typedef void (*callback_t)(void *argument);
typedef void (*handler_t)(void);

#define WORD(value) ((uintptr_t)(value))

#define CALL0(number, result, name) CALL(number, result, name, (void), (), 0, 0, 0, 0, 0)
#define CALL1(number, result, name, A) CALL(number, result, name, (A a), (a), 1, WORD(a), 0, 0, 0)
#define CALL2(number, result, name, A, B)                                                          \
	CALL(number, result, name, (A a, B b), (a, b), 2, WORD(a), WORD(b), 0, 0)
#define CALL3(number, result, name, A, B, C)                                                       \
	CALL(number, result, name, (A a, B b, C c), (a, b, c), 3, WORD(a), WORD(b), WORD(c), 0)
#define CALL4(number, result, name, A, B, C, D)                                                    \
	CALL(number, result, name, (A a, B b, C c, D d), (a, b, c, d), 4, WORD(a), WORD(b),        \
	     WORD(c), WORD(d))

#define CALL(number, result, name, ...) __typeof__(mos_##name) sys_##name;
#define WITH(option) 1
#include "kernel/call/calls.def"
#undef CALL
#undef WITH

#endif
