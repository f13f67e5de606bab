/*
 * Mutexes (CONFIG_MUTEX). With CONFIG_LENDING the owner runs as urgently as its most urgent
 * waiter. When an owner ends, its mutexes are unlocked for it.
 */
#ifndef MOS_MUTEX_H
#define MOS_MUTEX_H

#include <mos/private/object.h>

enum mos_mutex_type {
	MOS_MUTEX_PLAIN,
	MOS_MUTEX_RECURSIVE, /* the owner may lock it again (CONFIG_MUTEX_RECURSIVE) */
};

/* Opaque. */
struct mos_mutex {
	MOS_SEAL
	struct mos_claim claim;
#ifdef CONFIG_MUTEX_RECURSIVE
	uint16_t extra_locks;
	bool recursive;
#endif
};

/* These define an unlocked mutex with the handle &name. */
#define MOS_MUTEX_DEFINE(name)                                                                     \
	struct mos_mutex name MOS_IN_TABLE(mutexes, name) = {.claim.owner = NULL,                  \
							     MOS_SEAL_INIT(name, MOS_KIND_MUTEX)}
#define MOS_RECURSIVE_MUTEX_DEFINE(name)                                                           \
	struct mos_mutex name MOS_IN_TABLE(mutexes, name) = {.recursive = true,                    \
							     MOS_SEAL_INIT(name, MOS_KIND_MUTEX)}

/**
 * mos_mutex_lock() - become the owner
 *
 * Context: a task.
 * Return: 0, or
 *   -EDEADLK    the caller owns this plain mutex already or, with CONFIG_DEADLOCK_CHECK, waiting
 *               would close a cycle of tasks; mos_mutex_cycle() names them
 *   -EOVERFLOW  a recursive mutex is locked 65536 deep
 */
int mos_mutex_lock(struct mos_mutex *mutex, mos_ticks_t timeout);

/**
 * mos_mutex_unlock() - pass the mutex to the most urgent waiter, or leave it free
 *
 * Context: a task.
 * Return: 0, or -EPERM if the caller is not the owner.
 */
int mos_mutex_unlock(struct mos_mutex *mutex);

/**
 * mos_mutex_cycle() - name the tasks that locking @mutex would deadlock (CONFIG_DEADLOCK_CHECK)
 *
 * The first @capacity pids go to @pids: the owner, the task that it waits for, and so on, with
 * the caller last.
 *
 * Context: a task.
 * Return: how many tasks are in the cycle, or 0 if there would be none.
 */
int mos_mutex_cycle(const struct mos_mutex *mutex, mos_pid_t *pids, unsigned int capacity);

/* Makes a mutex (CONFIG_OBJECT_CREATE). Context: a task. Return: 0 or -ENOMEM. */
int mos_mutex_create(struct mos_mutex **mutex, enum mos_mutex_type type);

/* Frees a created mutex. Context: a task. Return: 0, or -EBUSY while it is locked. */
int mos_mutex_delete(struct mos_mutex *mutex);

#endif
