/* The Makefile builds this in the instruction set that the rest is not in. */
#include "other_set.h"
#include <mos/time.h>

void other_set_task(void *result)
{
	mos_task_sleep(1);
	*(uint32_t *)result = long_sum();
}
