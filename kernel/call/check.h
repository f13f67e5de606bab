/* Checks on what callers pass. Without CONFIG_CHECKS each is false and costs nothing. */
#ifndef KERNEL_CALL_CHECK_H
#define KERNEL_CALL_CHECK_H

#include "kernel/call/calls.h"
#include "kernel/sched/sched.h"

/* Wraps a test that only the application's own mistake can make true. */
#define bad(condition) (IS_ENABLED(CONFIG_CHECKS) && unlikely(condition))

/* Return: whether @size bytes at @pointer lie between @start and @end. */
static inline bool lies_within(const void *pointer, size_t size, const char *start, const char *end)
{
	uintptr_t offset = (uintptr_t)pointer - (uintptr_t)start;
	uintptr_t room = (uintptr_t)end - (uintptr_t)start;

	return likely(offset <= room) && likely(size <= room - offset);
}

bool caller_may_write(const void *pointer, size_t size);
bool caller_may_read(const void *pointer, size_t size);

/* For pointers to one or more words or structures. */
bool caller_may_write_words(const void *pointer, size_t size);

#define bad_output(pointer) bad(!caller_may_write_words(pointer, sizeof(*(pointer))))

static inline bool bad_input(const void *pointer, size_t size)
{
	return bad((uintptr_t)pointer % 4 || !caller_may_read(pointer, size));
}

#define bad_function(function) bad(!arch_is_code((uintptr_t)(function)))

#ifdef CONFIG_CHECKS
bool handle_is_sealed(const void *handle, uintptr_t seal);
#define bad_handle(handle, kind) unlikely(!handle_is_sealed(handle, MOS_SEAL_OF(handle, kind)))
#else
#define bad_handle(handle, kind) false
#endif

/* Whether a call can come from anywhere but a task that may wait. */
#define CALLERS_VARY                                                                               \
	(IS_ENABLED(CONFIG_IRQ_NESTING) || IS_ENABLED(CONFIG_TIMERS) ||                            \
	 IS_ENABLED(CONFIG_IDLE_HOOK) || IS_ENABLED(CONFIG_SCHED_LOCK))

bool caller_is_task(void);
bool caller_may_wait(mos_ticks_t timeout);
bool task_may_wait(mos_ticks_t timeout);

/* For calls that are for tasks only, for calls that may wait, and for calls that are both. */
#define bad_context() bad(CALLERS_VARY && !caller_is_task())
#define bad_wait(timeout) bad(CALLERS_VARY && !caller_may_wait(timeout))
#define bad_task_wait(timeout) bad(CALLERS_VARY && !task_may_wait(timeout))

#endif
