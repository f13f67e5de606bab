/*
 * Semaphores. The count is the top half of `state` and the limit the bottom half, so that each
 * fast path needs one load and one comparison. A negative count means that tasks may be waiting.
 */
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/sched/wait.h"
#include "kernel/sync/wait_any.h"

#define ONE_UNIT MOS_SEM_STATE(1, 0)
#define WAITED_ON MOS_SEM_STATE(0xc000, 0) /* still negative with one unit less */

static int take_by_waiting(struct mos_sem *sem, mos_ticks_t timeout)
{
	sem->state |= WAITED_ON;
	return handoff_wait(&sem->waiters, timeout, 0);
}

FAST_PATH int sys_sem_take(struct mos_sem *sem, mos_ticks_t timeout)
{
	if (bad_handle(sem, MOS_KIND_SEM))
		return -EINVAL;
	if (bad_wait(timeout))
		return -EPERM;

	uint32_t state = sem->state - ONE_UNIT;

	if (unlikely((int32_t)state < 0))
		return take_by_waiting(sem, timeout);
	sem->state = state;
	return 0;
}

static SLOW_PATH int give_without_waiter(struct mos_sem *sem)
{
	if (sem->state < WAITED_ON)
		return -EOVERFLOW;
	sem->state += ONE_UNIT - WAITED_ON; /* nobody waits any more */
	return wait_any_return(sem);
}

FAST_PATH int sys_sem_give(struct mos_sem *sem)
{
	if (bad_handle(sem, MOS_KIND_SEM))
		return -EINVAL;

	uint32_t state = sem->state;

	if (unlikely(state >= state << 16)) /* at the limit, or waited on */
		return likely(sem->waiters.first) ? handoff_wake(&sem->waiters)
						  : give_without_waiter(sem);
	sem->state = state + ONE_UNIT;
	return wait_any_return(sem);
}

int sys_sem_count(const struct mos_sem *sem)
{
	if (bad_handle(sem, MOS_KIND_SEM))
		return -EINVAL;
	return sem->state < WAITED_ON ? (int)(sem->state / ONE_UNIT) : 0;
}

int sys_sem_create(struct mos_sem **sem, unsigned int count, unsigned int limit)
{
	if (bad(limit < 1 || limit > MOS_SEM_MAX || count > limit))
		return -EINVAL;

	int error = OBJECT_CREATE(sem, MOS_KIND_SEM, 0);

	if (!error)
		(*sem)->state = MOS_SEM_STATE(count, limit);
	return sched_return(error);
}

int sys_sem_delete(struct mos_sem *sem)
{
	int error = object_check_delete(sem, MOS_KIND_SEM);

	if (error)
		return error;
	return mos_list_empty(&sem->waiters) ? object_delete(sem) : -EBUSY;
}
