/* Power management, as the rest of the kernel sees it. */
#ifndef KERNEL_POWER_POWER_H
#define KERNEL_POWER_POWER_H

#include <mos/private/task.h>

/* floor.c: holds @task back or lets it go, as the priority that it runs at demands. */
void floor_apply(struct mos_task *task);

/* record.c: the core has slept for @cycles. */
void power_count_sleep(uint32_t cycles);

/* watchdog.c: feeds it if it may, and plans the next feeding. Opens windows. */
void watchdog_review(void);

#endif
