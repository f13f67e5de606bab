/*
 * The watchdog (CONFIG_WATCHDOG). The kernel feeds it while the tick runs and no registered task
 * is overdue. Left unfed for CONFIG_WATCHDOG_MS, it resets the board.
 *
 * Context: all of these are for tasks.
 */
#ifndef MOS_WATCHDOG_H
#define MOS_WATCHDOG_H

#include <mos/types.h>

/* The caller promises to check in at least every @period ticks, until it unregisters or ends. */
int mos_watchdog_register(mos_ticks_t period);

/* Return, for both: 0, or -ENOENT if the caller is not registered. */
int mos_watchdog_check_in(void);
int mos_watchdog_unregister(void);

#endif
