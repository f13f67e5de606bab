/* How objects tell mos_wait_any() about themselves. */
#ifndef KERNEL_SYNC_WAIT_ANY_H
#define KERNEL_SYNC_WAIT_ANY_H

#include "kernel/sched/sched.h"

#define WAIT_ANY_ALL_BITS UINT32_MAX

extern struct mos_list wait_any_waiters;

/* Wakes those who wait for @object; for flags, for one of @bits. Opens windows. */
void wait_any_wake(const void *object, uint32_t bits);

/* The last step of a call that has made @object ready and woken nobody. Return: 0. */
static inline int wait_any_return(const void *object)
{
	if (!IS_ENABLED(CONFIG_WAIT_ANY) || likely(mos_list_empty(&wait_any_waiters)))
		return 0;
	wait_any_wake(object, WAIT_ANY_ALL_BITS);
	return sched_return(0);
}

#endif
