/* Counting and binary semaphores (CONFIG_SEM). */
#ifndef MOS_SEM_H
#define MOS_SEM_H

#include <mos/private/object.h>

#define MOS_SEM_MAX 32767

/* Opaque. */
struct mos_sem {
	MOS_SEAL
	uint32_t state;
	struct mos_list waiters;
};

/* Defines a semaphore with the handle &name. A @limit of 1 makes it binary. */
#define MOS_SEM_DEFINE(name, count, limit)                                                         \
	struct mos_sem name MOS_KERNEL_DATA = {.state = MOS_SEM_STATE(count, limit),               \
					       MOS_SEAL_INIT(name, MOS_KIND_SEM)};                 \
	_Static_assert((count) <= (limit) && (limit) >= 1 && (limit) <= MOS_SEM_MAX,               \
		       #name ": count or limit out of range")

/* Consumes one unit. Context: any. */
int mos_sem_take(struct mos_sem *sem, mos_ticks_t timeout);

/**
 * mos_sem_give() - hand one unit to the most urgent waiter, or else add it to the count
 *
 * Context: any.
 * Return: 0, or -EOVERFLOW if the count is at its limit.
 */
int mos_sem_give(struct mos_sem *sem);

/* Return: the units that are free. Context: any. */
int mos_sem_count(const struct mos_sem *sem);

/* Makes a semaphore (CONFIG_OBJECT_CREATE). Context: a task. Return: 0 or -ENOMEM. */
int mos_sem_create(struct mos_sem **sem, unsigned int count, unsigned int limit);

/* Frees a created semaphore. Context: a task. Return: 0, or -EBUSY while a task waits on it. */
int mos_sem_delete(struct mos_sem *sem);

#endif
