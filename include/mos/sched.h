/* Control over the scheduler. */
#ifndef MOS_SCHED_H
#define MOS_SCHED_H

#include <mos/types.h>

/**
 * mos_sched_lock() - keep other tasks from running (CONFIG_SCHED_LOCK)
 *
 * Handlers still run. Locks nest 255 deep and end with the task. The caller cannot wait meanwhile.
 *
 * Context: a task.
 * Return: 0, or -EOVERFLOW.
 */
int mos_sched_lock(void);

/* Undoes one mos_sched_lock(). Context: a task. Return: 0, or -EPERM if it is not locked. */
int mos_sched_unlock(void);

/* Sets the slice length, 1 to 65535 ticks (CONFIG_RETUNE, CONFIG_TIME_SLICING). Context: any. */
int mos_sched_set_slice(mos_ticks_t ticks);

/* Return: whether the caller is a task that may wait. Context: any. */
bool mos_sched_may_wait(void);

/* With CONFIG_IDLE_HOOK the application provides this, to be called while no task is ready. */
void mos_idle_hook(void);

#endif
