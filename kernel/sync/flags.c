/* Event flags. A waiter leaves its bits in wait.word and its mode in wait_mode. */
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/sched/wait.h"
#include "kernel/sync/wait_any.h"

/* Return: the bits that satisfy the wait, cleared if it asks for that, or -EAGAIN. */
static int satisfy(struct mos_flags *flags, uint32_t wanted, unsigned int mode)
{
	uint32_t found = flags->bits & wanted;

	if (!found || (mode & MOS_FLAGS_ALL && found != wanted))
		return -EAGAIN;
	if (mode & MOS_FLAGS_CLEAR)
		flags->bits &= ~found;
	return (int)found;
}

static int satisfy_waiter(struct mos_task *waiter, void *flags)
{
	return satisfy(flags, waiter->wait.word, waiter->wait_mode);
}

int sys_flags_wait(struct mos_flags *flags, uint32_t bits, unsigned int mode, mos_ticks_t timeout)
{
	if (bad_handle(flags, MOS_KIND_FLAGS) ||
	    bad(!bits || bits > MOS_FLAGS_MASK || mode > (MOS_FLAGS_ALL | MOS_FLAGS_CLEAR)))
		return -EINVAL;
	if (bad_wait(timeout))
		return -EPERM;

	int found = satisfy(flags, bits, mode);

	if (found > 0 || timeout == MOS_NO_WAIT)
		return found;
	kernel.current->wait_mode = mode;
	return wait_on(&flags->waiters, timeout, bits);
}

int sys_flags_set(struct mos_flags *flags, uint32_t bits)
{
	if (bad_handle(flags, MOS_KIND_FLAGS) || bad(bits > MOS_FLAGS_MASK))
		return -EINVAL;

	flags->bits |= bits;
	wait_end_matching(&flags->waiters, satisfy_waiter, flags);
	if (IS_ENABLED(CONFIG_WAIT_ANY))
		wait_any_wake(flags, flags->bits);
	return sched_return(0);
}

int sys_flags_clear(struct mos_flags *flags, uint32_t bits)
{
	if (bad_handle(flags, MOS_KIND_FLAGS))
		return -EINVAL;

	uint32_t before = flags->bits;

	flags->bits = before & ~bits;
	return (int)before;
}

int sys_flags_create(struct mos_flags **flags)
{
	return sched_return(OBJECT_CREATE(flags, MOS_KIND_FLAGS, 0));
}

int sys_flags_delete(struct mos_flags *flags)
{
	int error = object_check_delete(flags, MOS_KIND_FLAGS);

	if (error)
		return error;
	return mos_list_empty(&flags->waiters) ? object_delete(flags) : -EBUSY;
}
