/* The parallel I/O controller and the 32 pins. */
#ifndef CHIP_PIO_H
#define CHIP_PIO_H

#include "chip/bus.h"

#define PIN_COUNT 32

/* What the world outside does to a pin. */
enum pin_drive {
	DRIVE_LOW,
	DRIVE_HIGH,
	DRIVE_NONE
};

extern const struct block pio_block;

/* It is told of all the levels at once, and then of each change. */
typedef void pio_observer(uint32_t levels, uint32_t changed);
void pio_observe(pio_observer *observer);

void pio_drive(unsigned pin, enum pin_drive drive);
bool pio_is_function_a(unsigned pin);
void pio_clock_changed(void);
uint64_t pio_edges(unsigned pin);

#endif
