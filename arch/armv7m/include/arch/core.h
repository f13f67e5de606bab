/* Constants of the ARMv7-M core, for C and assembly. */
#ifndef ARCH_CORE_H
#define ARCH_CORE_H

#define CORE_STATE_ADDRESS 0xe000ed04 /* ICSR */
#define CORE_PEND_SWITCH (1 << 28)

/* A lower number is more urgent, and only the top three bits are sure to exist. */
#define CORE_SWITCH_PRIORITY 0xe0
#define CORE_PRIORITY(priority) (0xc0 - 0x20 * (priority))

#define CORE_TICK_EXCEPTION 15
#define CORE_FIRST_SOURCE 16

#define CORE_PSR_THUMB (1 << 24)
#define CORE_UNPRIVILEGED 1

/* Jumping to one of these returns from an exception. */
#define CORE_RETURN_TO_MAIN_STACK 0xfffffff9
#define CORE_RETURN_TO_TASK 0xfffffffd

#endif
