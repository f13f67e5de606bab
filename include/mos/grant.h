/*
 * What a task may touch under an MPU (CONFIG_MPU):
 *   - its own stack and private heap, and the application's data, the shared heap included;
 *   - flash, to read and to run;
 *   - the stack and private heap of each sender whose stream it has open, to read, from the
 *     accept until it disconnects;
 *   - what it has been granted.
 * Any other access is a fault of that task. Handlers and timer callbacks are not confined.
 * In another task's private heap, a task may free the blocks of such a sender, and those that it
 * has been granted to write.
 *
 * Without an MPU every task may touch everything, so these calls do nothing and return 0.
 * Context: a task.
 */
#ifndef MOS_GRANT_H
#define MOS_GRANT_H

#include <mos/types.h>

#define MOS_GRANT_ALIGN 32  /* the start and the size of a grant are multiples of this */
#define MOS_EVERY_TASK (-1) /* as a pid: all tasks, those yet to start included */

enum mos_access {
	MOS_ACCESS_READ,
	MOS_ACCESS_WRITE, /* and read */
};

#ifdef CONFIG_MPU
/**
 * mos_memory_grant() - let task @pid use part of the caller's region, or a device's registers
 *
 * The grant lasts until it is revoked or @pid ends; one of the caller's region also ends with the
 * caller. It is for the task's own instructions: a call still refuses such memory as a buffer.
 *
 * Return: 0, or
 *   -EINVAL  @start or @bytes is not a multiple of MOS_GRANT_ALIGN, or @bytes is 0
 *   -EFAULT  the range is neither the caller's own nor among the devices
 *   -EEXIST  @pid has a grant that starts there
 *   -ENOSPC  there are CONFIG_GRANT_LIMIT grants
 *   -ESRCH   there is no such task or job
 */
int mos_memory_grant(mos_pid_t pid, const volatile void *start, size_t bytes,
		     enum mos_access access);

/**
 * mos_memory_revoke() - end the grant that was made with this @pid and @start
 *
 * Return: 0, -ENOENT, or -EPERM if it is of another task's region and was not made to the caller.
 */
int mos_memory_revoke(mos_pid_t pid, const volatile void *start);
#else
static inline int mos_memory_grant(mos_pid_t pid, const volatile void *start, size_t bytes,
				   enum mos_access access)
{
	(void)pid, (void)start, (void)bytes, (void)access;
	return 0;
}

static inline int mos_memory_revoke(mos_pid_t pid, const volatile void *start)
{
	(void)pid, (void)start;
	return 0;
}
#endif

#endif
