/* Earliest deadline first. Tasks without a deadline come after the rest; priority breaks ties. */
#include "kernel/sched/policy.h"
#include <mos/time.h>

bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b)
{
	if (a->has_deadline != b->has_deadline)
		return a->has_deadline;
	if (a->has_deadline && a->deadline != b->deadline)
		return mos_ticks_before(a->deadline, b->deadline);
	return a->priority > b->priority;
}
