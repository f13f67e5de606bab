/* Who may touch what under an MPU. The port enforces it. */
#include "kernel/mm/fence.h"
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

_Static_assert(MOS_GRANT_ALIGN % ARCH_MPU_GRANULE == 0, "the MPU cannot bound every grant");

static struct grant {
	struct kernel_loan loan; /* its end is 0 while the entry is free */
	mos_pid_t pid;
	const struct mos_task *owner; /* NULL for a device */
} grants[CONFIG_GRANT_LIMIT] MOS_KERNEL_BSS;

#define for_each_grant(grant)                                                                      \
	for (struct grant *grant = grants; grant != grants + CONFIG_GRANT_LIMIT; grant++)

char *fence_init(struct mos_task *task, char *region_end, size_t data_bytes)
{
	size_t needed = data_bytes + ARCH_STACK_RESERVE;
	size_t unit = ARCH_FENCE_UNIT(needed);

	task->fence_end = region_end - (uintptr_t)region_end % unit;
	task->fence_start = task->fence_end - MOS_ROUND_UP(needed, unit);
	arch_fence_init(&task->context, (uintptr_t)task->fence_start, (uintptr_t)task->fence_end);
	return task->fence_end;
}

bool fence_holds(const struct mos_task *task, uintptr_t address)
{
	return address >= (uintptr_t)task->fence_start && address < (uintptr_t)task->fence_end;
}

static bool is_for_caller(const struct grant *grant)
{
	return grant->loan.end &&
	       (grant->pid == kernel.current->pid || grant->pid == MOS_EVERY_TASK);
}

static bool find_grant(uintptr_t address, bool writable, struct kernel_loan *loan)
{
	for_each_grant(grant) {
		if (is_for_caller(grant) && grant->loan.writable == writable &&
		    address >= grant->loan.start && address < grant->loan.end) {
			*loan = grant->loan;
			return true;
		}
	}
	return false;
}

static bool find_sender(uintptr_t address, struct kernel_loan *loan)
{
	const struct mos_task *sender =
		IS_ENABLED(CONFIG_STREAMS) ? stream_sender_holding(address) : NULL;

	if (sender)
		*loan = (struct kernel_loan){(uintptr_t)sender->fence_start,
					     (uintptr_t)sender->fence_end, false};
	return sender;
}

/* Shrinks a read-only @loan around @address until it hides nothing that the task may write. */
static void avoid_writable(uintptr_t address, struct kernel_loan *loan)
{
	for_each_grant(grant) {
		if (!is_for_caller(grant) || !grant->loan.writable)
			continue;
		if (grant->loan.end <= address && grant->loan.end > loan->start)
			loan->start = grant->loan.end;
		if (grant->loan.start > address && grant->loan.start < loan->end)
			loan->end = grant->loan.start;
	}
}

bool kernel_find_loan(uintptr_t address, struct kernel_loan *loan)
{
	if (find_grant(address, true, loan))
		return true;
	if (!find_grant(address, false, loan) && !find_sender(address, loan))
		return false;
	avoid_writable(address, loan);
	return true;
}

bool fence_lets_free(const void *block)
{
	struct kernel_loan loan;

	return find_grant((uintptr_t)block, true, &loan) || find_sender((uintptr_t)block, &loan);
}

static struct grant *grant_at(mos_pid_t pid, uintptr_t start)
{
	for_each_grant(grant) {
		if (grant->loan.end && grant->pid == pid && grant->loan.start == start)
			return grant;
	}
	return NULL;
}

static int add(struct grant wanted)
{
	if (grant_at(wanted.pid, wanted.loan.start))
		return -EEXIST;
	for_each_grant(grant) {
		if (!grant->loan.end) {
			*grant = wanted;
			arch_forget_loans(); /* a read-only one may hide it */
			return 0;
		}
	}
	return -ENOSPC;
}

static mos_pid_t resolve(mos_pid_t pid)
{
	return pid == MOS_SELF ? kernel.current->pid : pid;
}

int sys_memory_grant(mos_pid_t pid, const volatile void *start, size_t bytes,
		     enum mos_access access)
{
	const struct mos_task *caller = kernel.current;
	uintptr_t from = (uintptr_t)start, end = from + bytes;
	bool own = fence_holds(caller, from) && fence_holds(caller, end - 1);

	if (bad_context())
		return -EPERM;
	if (!bytes || (from | bytes) % MOS_GRANT_ALIGN || access > MOS_ACCESS_WRITE)
		return -EINVAL;
	if (end < from || !(own || arch_is_device(from, end)))
		return -EFAULT;
	if (pid != MOS_EVERY_TASK && !task_named(pid))
		return -ESRCH;
	return add((struct grant){
		.loan = {from, end, access == MOS_ACCESS_WRITE},
		.pid = resolve(pid),
		.owner = own ? caller : NULL,
	});
}

static void end_grant(struct grant *grant)
{
	grant->loan.end = 0;
	arch_forget_loans();
}

int sys_memory_revoke(mos_pid_t pid, const volatile void *start)
{
	struct grant *grant = grant_at(resolve(pid), (uintptr_t)start);

	if (bad_context())
		return -EPERM;
	if (!grant)
		return -ENOENT;
	if (grant->owner && grant->owner != kernel.current && grant->pid != kernel.current->pid)
		return -EPERM;
	end_grant(grant);
	return 0;
}

void fence_end_grants(const struct mos_task *task)
{
	unsigned int steps = 0;

	for_each_grant(grant) {
		if (grant->loan.end && (grant->owner == task || grant->pid == task->pid))
			end_grant(grant);
		window_pace(&steps);
	}
}
