/* What a caller may do, and which memory and handles it may name. */
#include "kernel/call/check.h"

bool caller_may_write(const void *pointer, size_t size)
{
	const struct mos_task *task = kernel.current;

	if (CALLERS_VARY && unlikely(sched_in_handler())) {
		if (lies_within(pointer, size, mos_irq_stack_start, mos_irq_stack_end))
			return true;
	} else if (likely(lies_within(pointer, size, task->region, task->region_end))) {
		return true;
	}
	return lies_within(pointer, size, mos_app_data_start, mos_app_data_end);
}

bool caller_may_read(const void *pointer, size_t size)
{
	return likely(caller_may_write(pointer, size)) ||
	       lies_within(pointer, size, mos_rom_start,
			   IS_ENABLED(CONFIG_LOADER) ? mos_store_end : mos_rom_end);
}

bool caller_may_write_words(const void *pointer, size_t size)
{
	return (uintptr_t)pointer % 4 == 0 && caller_may_write(pointer, size);
}

bool handle_is_sealed(const void *handle, uintptr_t seal)
{
	return likely(arch_is_kernel_word(handle)) && likely(*(const uintptr_t *)handle == seal);
}

bool caller_is_task(void)
{
	return likely(!sched_in_handler() && !sched_in_idle_hook());
}

bool caller_may_wait(mos_ticks_t timeout)
{
	return likely(sched_may_wait()) || timeout == MOS_NO_WAIT;
}

bool task_may_wait(mos_ticks_t timeout)
{
	return likely(sched_may_wait()) || (timeout == MOS_NO_WAIT && caller_is_task());
}
