/*
 * Up to 32 pins, between the portable device in pins.c and the file of a chip. A mask has a bit
 * for each pin. Everything here runs with interrupts masked.
 */
#ifndef DRIVERS_PINS_PINS_H
#define DRIVERS_PINS_PINS_H

#include <mos/pin.h>

/* ---- The chip provides, with <arch/pins.h> ---- */

void pins_chip_power(bool on);

/* Takes the interrupt. Return: 0 or -EBUSY. */
int pins_chip_start(void);
void pins_chip_stop(void);

/* Return: the pins that a peripheral is using. */
uint32_t pins_chip_busy(void);

void pins_chip_configure(uint32_t mask, unsigned int mode);
void pins_chip_release(uint32_t mask);
void pins_chip_drive(uint32_t mask, bool high);
uint32_t pins_chip_driven(void);
uint32_t pins_chip_levels(void);

/* From now on a change of these pins, and of no others, leads to pins_interrupt(). */
void pins_chip_watch(uint32_t mask);

/* Return: the pins, watched or not, that have changed since the last call. */
uint32_t pins_chip_changes(void);

/* ---- pins.c provides ---- */

/* The whole handler: it masks interrupts itself. */
void pins_interrupt(void);

/* Return: the pins that other drivers must leave alone. */
uint32_t pins_claimed(void);

#endif
