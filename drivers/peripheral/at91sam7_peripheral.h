/* The clock and the interrupt of a peripheral, for drivers. @source is its MOS_IRQ_* number. */
#ifndef DRIVERS_AT91SAM7_PERIPHERAL_H
#define DRIVERS_AT91SAM7_PERIPHERAL_H

#include <stdbool.h>

/* A clock that the application had turned on itself is left on. */
void peripheral_clock(unsigned int source, bool on);

/*
 * A level-triggered handler. That of MOS_IRQ_SYSTEM runs at the tick's priority, on every system
 * interrupt, and beside the application's own. Return: 0 or -EBUSY.
 */
int peripheral_attach(unsigned int source, void (*handler)(void), unsigned int priority);
void peripheral_detach(unsigned int source);

#endif
