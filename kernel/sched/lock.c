/* The scheduler lock. */
#include "kernel/call/check.h"

#define MAX_LOCKS 255

int sys_sched_lock(void)
{
	if (bad_context())
		return -EPERM;
	if (kernel.holds / HOLD_BY_LOCK == MAX_LOCKS)
		return -EOVERFLOW;
	kernel.holds += HOLD_BY_LOCK;
	return 0;
}

int sys_sched_unlock(void)
{
	if (bad_context() || kernel.holds < HOLD_BY_LOCK)
		return -EPERM;
	kernel.holds -= HOLD_BY_LOCK;
	return sched_return(0);
}
