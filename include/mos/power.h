/* Power management at run time. How deeply the idle system sleeps is a choice in Kconfig. */
#ifndef MOS_POWER_H
#define MOS_POWER_H

#include <mos/types.h>

/**
 * mos_power_set_floor() - hold back every task below @priority (CONFIG_POWER_FLOOR)
 *
 * Such a task counts as suspended, except while it is lent enough priority. 0 lets all run.
 *
 * Context: a task.
 * Return: 0, or -EDEADLK if the caller's own priority is below @priority.
 */
int mos_power_set_floor(unsigned int priority);

/* Return: the priority below which tasks are held back (CONFIG_POWER_FLOOR). Context: any. */
int mos_power_floor(void);

/* Each level includes those before it. */
enum mos_power_level {
	MOS_POWER_NONE,
	MOS_POWER_GATE_CLOCKS,
	MOS_POWER_STOP_CORE,
	MOS_POWER_TICKLESS,
};

struct mos_stats_power {
	uint64_t uptime;
	uint64_t core_active_cycles; /* the rest of the uptime, the core was stopped */
	uint32_t sleeps;             /* how often it has stopped; this wraps */
	uint16_t level;              /* an enum mos_power_level */
	uint16_t floor;
};

/* Reads the record as the calls of <mos/stats.h> do (CONFIG_POWER_STATS). Context: any. */
int mos_stats_power(struct mos_stats_power *record);

#endif
