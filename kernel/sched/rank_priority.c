/* The order of the priority scheduler. */
#include "kernel/sched/policy.h"

bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b)
{
	return a->priority > b->priority;
}
