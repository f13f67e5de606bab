/* The idle task's sleep, where it is measured or leaves out ticks. */
#include "kernel/call/check.h"
#include "kernel/power/power.h"
#include "kernel/time/clock.h"
#include "kernel/time/timeout.h"

int sys_power_sleep(void)
{
	if (bad(kernel.current != &idle_task || sched_in_handler()))
		return -EPERM;

	/* Reading the uptime also carries it, which the ticks that are left out would have done. */
	uint32_t start = (uint32_t)clock_uptime();

	clock_advance(arch_sleep(IS_ENABLED(CONFIG_POWER_TICKLESS) ? timeout_next() : 1));
	if (IS_ENABLED(CONFIG_POWER_STATS))
		power_count_sleep(clock_cycles() - start);
	return 0;
}
