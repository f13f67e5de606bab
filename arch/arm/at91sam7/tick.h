/* The system interrupt, which the tick shares with the DBGU and others. */
#ifndef AT91SAM7_TICK_H
#define AT91SAM7_TICK_H

/* A driver's and the application's. Unless NULL, each is called on every system interrupt. */
extern void (*system_irq_driver)(void);
extern void (*system_irq_sharer)(void);

#endif
