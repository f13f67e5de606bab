/* What the rest of the kernel needs of mutexes. */
#ifndef KERNEL_SYNC_MUTEX_H
#define KERNEL_SYNC_MUTEX_H

#include <mos/mutex.h>

/* Unlocks all that an ended @task owns. Opens windows. */
void mutex_release_all(const struct mos_task *task);

/* deadlock.c: mos_mutex_cycle() without its checks. Opens windows. */
unsigned int deadlock_cycle(const struct mos_claim *claim, mos_pid_t *pids, unsigned int capacity);

#endif
