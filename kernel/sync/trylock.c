/* Try-locks. These run in the caller and never enter the kernel. */
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <mos/trylock.h>

static bool bad_lock(mos_trylock_t *lock)
{
	return IS_ENABLED(CONFIG_CHECKS) && ((uintptr_t)lock % sizeof(*lock) ||
					     (uintptr_t)lock < (uintptr_t)mos_app_data_start ||
					     (uintptr_t)lock >= (uintptr_t)mos_task_memory_end);
}

int mos_trylock_take(mos_trylock_t *lock)
{
	if (bad_lock(lock))
		return -EFAULT;
	return arch_swap(lock, 0) ? 0 : -EBUSY;
}

int mos_trylock_release(mos_trylock_t *lock)
{
	if (bad_lock(lock))
		return -EFAULT;
	arch_swap(lock, MOS_TRYLOCK_OPEN); /* unlike a plain store, it is a compiler barrier too */
	return 0;
}
