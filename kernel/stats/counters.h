/* Where the rest of the kernel feeds the statistics (CONFIG_STATS). */
#ifndef KERNEL_STATS_COUNTERS_H
#define KERNEL_STATS_COUNTERS_H

#include <mos/private/task.h>

void stats_init(void);

/* Charges the current task with the cycles since the last charge. */
void stats_charge(void);

/* Keeps the record of a task whose region is still intact. Opens windows. */
void stats_task_ended(struct mos_task *task);

#endif
