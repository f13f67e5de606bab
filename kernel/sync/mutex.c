/*
 * Mutexes. A task keeps no list of those it owns, which would tax every lock and unlock. When it
 * ends, all mutexes are searched instead.
 */
#include "kernel/sync/mutex.h"
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"

struct created_mutex {
	struct mos_mutex mutex;
	struct mos_link link;
};

extern struct mos_mutex mos_mutexes_start[], mos_mutexes_end[];
static struct mos_list created MOS_KERNEL_BSS;

static int lock_again(struct mos_mutex *mutex)
{
#ifdef CONFIG_MUTEX_RECURSIVE
	if (mutex->recursive) {
		if (mutex->extra_locks == UINT16_MAX)
			return -EOVERFLOW;
		mutex->extra_locks++;
		return 0;
	}
#endif
	(void)mutex;
	return -EDEADLK;
}

static SLOW_PATH int lock_owned(struct mos_mutex *mutex, mos_ticks_t timeout)
{
	if (mutex->claim.owner == kernel.current)
		return lock_again(mutex);
	if (IS_ENABLED(CONFIG_DEADLOCK_CHECK) && !wait_refusal(timeout) &&
	    deadlock_cycle(&mutex->claim, NULL, 0))
		return sched_return(-EDEADLK);
	return wait_on_claim(&mutex->claim, timeout, 0);
}

FAST_PATH int sys_mutex_lock(struct mos_mutex *mutex, mos_ticks_t timeout)
{
	if (bad_handle(mutex, MOS_KIND_MUTEX))
		return -EINVAL;
	if (bad_task_wait(timeout))
		return -EPERM;
	if (unlikely(mutex->claim.owner))
		return lock_owned(mutex, timeout);
	mutex->claim.owner = kernel.current;
	return 0;
}

static void pass_on(struct mos_mutex *mutex)
{
	struct mos_task *heir = wait_first(&mutex->claim.waiters);

	if (heir)
		wait_end(heir, 0);
	window_open();
	claim_transfer(&mutex->claim, heir);
}

static SLOW_PATH int unlock_contended(struct mos_mutex *mutex)
{
	pass_on(mutex);
	return sched_return(0);
}

FAST_PATH int sys_mutex_unlock(struct mos_mutex *mutex)
{
	if (bad_handle(mutex, MOS_KIND_MUTEX))
		return -EINVAL;
	if (bad(mutex->claim.owner != kernel.current || sched_in_handler()))
		return -EPERM;
#ifdef CONFIG_MUTEX_RECURSIVE
	if (unlikely(mutex->extra_locks)) {
		mutex->extra_locks--;
		return 0;
	}
#endif
	if (unlikely(!mos_list_empty(&mutex->claim.waiters)))
		return unlock_contended(mutex);
	mutex->claim.owner = NULL;
	return 0;
}

static void release_if_owned(struct mos_mutex *mutex, const struct mos_task *task)
{
	if (mutex->claim.owner == task) {
#ifdef CONFIG_MUTEX_RECURSIVE
		mutex->extra_locks = 0;
#endif
		pass_on(mutex);
	}
	window_open();
}

void mutex_release_all(const struct mos_task *task)
{
	for (struct mos_mutex *mutex = mos_mutexes_start; mutex != mos_mutexes_end; mutex++)
		release_if_owned(mutex, task);
	if (!IS_ENABLED(CONFIG_OBJECT_CREATE))
		return;
	mos_list_for_each(link, &created)
		release_if_owned(&MOS_CONTAINER_OF(link, struct created_mutex, link)->mutex, task);
}

static struct mos_link *link_of(struct mos_mutex *mutex)
{
	return &MOS_CONTAINER_OF(mutex, struct created_mutex, mutex)->link;
}

int sys_mutex_create(struct mos_mutex **mutex, enum mos_mutex_type type)
{
	if (type != MOS_MUTEX_PLAIN &&
	    !(type == MOS_MUTEX_RECURSIVE && IS_ENABLED(CONFIG_MUTEX_RECURSIVE)))
		return -EINVAL;

	int error = object_create(mutex, MOS_KIND_MUTEX, sizeof(struct created_mutex));

	if (!error) {
#ifdef CONFIG_MUTEX_RECURSIVE
		(*mutex)->recursive = type == MOS_MUTEX_RECURSIVE;
#endif
		mos_list_append(&created, link_of(*mutex));
	}
	return sched_return(error);
}

int sys_mutex_delete(struct mos_mutex *mutex)
{
	int error = object_check_delete(mutex, MOS_KIND_MUTEX);

	if (error)
		return error;
	if (mutex->claim.owner)
		return -EBUSY;
	mos_list_remove(&created, link_of(mutex));
	return object_delete(mutex);
}
