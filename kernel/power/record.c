/* The core's active time. */
#include "kernel/call/check.h"
#include "kernel/power/power.h"
#include "kernel/time/clock.h"

#define LEVEL                                                                                      \
	(IS_ENABLED(CONFIG_POWER_GATES_CLOCKS) + IS_ENABLED(CONFIG_POWER_STOPS_CORE) +             \
	 IS_ENABLED(CONFIG_POWER_TICKLESS))

static struct {
	uint64_t cycles;
	uint32_t count;
} sleeps MOS_KERNEL_BSS;

void power_count_sleep(uint32_t cycles)
{
	sleeps.cycles += cycles;
	sleeps.count++;
}

int sys_stats_power(struct mos_stats_power *record)
{
	if (bad_output(record))
		return -EFAULT;
	record->uptime = clock_uptime();
	record->core_active_cycles = record->uptime - sleeps.cycles;
	record->sleeps = sleeps.count;
	record->level = LEVEL;
	record->floor = IS_ENABLED(CONFIG_POWER_FLOOR) ? sys_power_floor() : 0;
	return 0;
}
