/*
 * Periodic tasks with a deadline (CONFIG_PERIODIC). Every scheduler keeps the record; the EDF
 * scheduler also runs the task by its deadline.
 */
#ifndef MOS_PERIODIC_H
#define MOS_PERIODIC_H

#include <mos/types.h>

struct mos_periodic_record {
	uint32_t completed;      /* releases whose work is done */
	uint32_t misses;         /* those of them that were done after their deadline */
	uint32_t worst_response; /* in cycles from release to completion; it saturates */
};

/**
 * mos_periodic_start() - make the caller periodic, and sleep until its @first release
 *
 * @first is a tick count. The work of each release is due @deadline ticks after it. Both @period
 * and @deadline are at least 1. The record starts from zero.
 *
 * Context: a task that may wait.
 */
int mos_periodic_start(mos_ticks_t first, mos_ticks_t period, mos_ticks_t deadline);

/**
 * mos_periodic_wait() - declare this release's work done, and sleep until the next release
 *
 * No release is dropped: a task that is behind goes straight on.
 *
 * Context: a task that may wait.
 * Return: 0, or
 *   -ETIME  the work just done missed its deadline; the next release has come all the same
 *   -EPERM  the caller is not periodic
 */
int mos_periodic_wait(void);

/* Makes the caller an ordinary task again; its record stays. Context: a task. */
int mos_periodic_stop(void);

/* Copies out the record of a task. Context: any. Return: 0 or -ESRCH. */
int mos_periodic_read(mos_pid_t pid, struct mos_periodic_record *record);

#endif
