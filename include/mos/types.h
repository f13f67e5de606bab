/*
 * Types and constants that the whole API shares.
 *
 * A call returns zero or a value on success and a negative errno on failure, and a call that
 * fails changes nothing. With CONFIG_CHECKS, any call may also return:
 *   -EINVAL     a handle is null, stale or of another kind, or a number is out of range
 *   -EFAULT     a pointer is misaligned or names memory that is not the caller's to pass
 *   -EPERM      the caller's context does not allow the call, or does not allow waiting
 * Any call that takes a timeout may return:
 *   -EAGAIN     it would have had to wait, and the timeout was MOS_NO_WAIT
 *   -ETIMEDOUT  the timeout ran out
 *
 * A stale handle is recognised only until another object of its kind is created at its address.
 * A created object belongs to no task: it stays, and a timer runs on, until it is deleted.
 *
 * "Context: any" means a task or an interrupt handler. Timer callbacks count as handlers. Waiting
 * is for tasks, and not while they hold the scheduler lock or run the idle hook.
 */
#ifndef MOS_TYPES_H
#define MOS_TYPES_H

#include <errno.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A point in time, which wraps, or a span of at most MOS_TICKS_MAX. */
typedef uint32_t mos_ticks_t;

#define MOS_NO_WAIT ((mos_ticks_t)0)
#define MOS_TICKS_MAX ((mos_ticks_t)INT32_MAX)
#define MOS_FOREVER ((mos_ticks_t)UINT32_MAX)

/* Milliseconds as ticks at the configured rate, rounded up. */
#define MOS_MS(ms) ((mos_ticks_t)(((uint64_t)(ms)*CONFIG_TICK_HZ + 999) / 1000))

/* Names a task. Pids count up from MOS_FIRST_PID, which is the root task's. */
typedef int mos_pid_t;

#define MOS_FIRST_PID 1000
#define MOS_SELF 0      /* as an argument: the calling task */
#define MOS_NO_PARENT 0 /* as a parent: started at boot or by an outside event */

/* Priorities run from 0 to this; larger is more urgent. */
#define MOS_MAX_PRIORITY CONFIG_MAX_PRIORITY

/* Marks a function that should run from SRAM when CONFIG_HOT_CODE_IN_SRAM is on. */
#ifdef CONFIG_HOT_CODE_IN_SRAM
#define MOS_HOT __attribute__((section(".hot"), noinline))
#else
#define MOS_HOT
#endif

#endif
