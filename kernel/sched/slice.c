/* Time slices. Waiting or yielding refills a slice; being preempted does not. */
#include "kernel/call/check.h"

static uint16_t slice_ticks MOS_KERNEL_DATA = CONFIG_SLICE_TICKS;

void slice_refill(struct mos_task *task)
{
	task->slice_used = 0;
}

void slice_tick(unsigned int elapsed)
{
	struct mos_task *task = kernel.current;
	unsigned int used = task->slice_used + elapsed;

	if (task->blocked)
		return;
	if (used < (IS_ENABLED(CONFIG_RETUNE) ? slice_ticks : CONFIG_SLICE_TICKS)) {
		task->slice_used = used;
		return;
	}
	slice_refill(task);
	if (IS_ENABLED(CONFIG_ALTERNATION))
		alternation_sit_out(task);
	else
		policy_requeue(task);
}

int sys_sched_set_slice(mos_ticks_t ticks)
{
	if (bad(ticks < 1 || ticks > UINT16_MAX))
		return -EINVAL;
	slice_ticks = ticks;
	return 0;
}
