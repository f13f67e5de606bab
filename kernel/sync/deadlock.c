/* Finding the cycle that a wait would close, along mutexes and streams alike. */
#include "kernel/call/check.h"
#include "kernel/sched/wait.h"
#include "kernel/sync/mutex.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

/* Streams can form a cycle that the caller is no part of, so the walk has a limit. */
unsigned int deadlock_cycle(const struct mos_claim *claim, mos_pid_t *pids, unsigned int capacity)
{
	const struct mos_task *task = claim->owner;

	for (unsigned int length = 0; task && length < MAX_PIDS; window_pace(&length)) {
		if (length < capacity)
			pids[length] = task->pid;
		if (task == kernel.current)
			return length + 1;
		claim = waitq_claim(task);
		task = claim ? claim->owner : NULL;
	}
	return 0;
}

int sys_mutex_cycle(const struct mos_mutex *mutex, mos_pid_t *pids, unsigned int capacity)
{
	if (bad_handle(mutex, MOS_KIND_MUTEX))
		return -EINVAL;
	if (bad_context())
		return -EPERM;
	if (capacity > MAX_PIDS)
		capacity = MAX_PIDS;
	if (capacity && bad(!caller_may_write_words(pids, capacity * sizeof(*pids))))
		return -EFAULT;
	return sched_return((int)deadlock_cycle(&mutex->claim, pids, capacity));
}
