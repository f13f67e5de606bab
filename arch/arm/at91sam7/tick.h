/* The system interrupt, which the tick shares with the DBGU and others. */
#ifndef AT91SAM7_TICK_H
#define AT91SAM7_TICK_H

/* Called on every system interrupt, unless it is NULL. */
extern void (*system_irq_sharer)(void);

#endif
