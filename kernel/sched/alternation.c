/*
 * Alternation: no task follows itself while another is ready.
 *
 * A task whose slice has ended stays out of the ready queue, though it counts as ready, until
 * another task ends its turn in any way.
 */
#include "kernel/sched/sched.h"

static struct mos_task *sitting_out MOS_KERNEL_BSS;

void alternation_rejoin(void)
{
	if (sitting_out) {
		policy_add(sitting_out);
		sitting_out = NULL;
	}
}

SLOW_PATH void alternation_sit_out(struct mos_task *task)
{
	alternation_rejoin();
	policy_remove(task);
	sitting_out = task;
	if (policy_first() == &idle_task)
		alternation_rejoin();
}
