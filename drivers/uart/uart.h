/*
 * A serial port, between the portable device in uart.c and the file of a chip.
 *
 * The chip's file defines its ports with UART_DEFINE() and provides the uart_chip_*() functions.
 * Everything here runs with interrupts masked, so its handlers mask them first.
 */
#ifndef DRIVERS_UART_UART_H
#define DRIVERS_UART_UART_H

#include "kernel/io/device.h"
#include <mos/uart.h>

struct uart_ring {
	unsigned int first; /* whoever finds the ring empty and idle may set this to 0 */
	unsigned int count;
	uint8_t bytes[CONFIG_UART_BUFFER];
};

/* Return: the index that lies @offset bytes after the oldest. */
static inline unsigned int uart_ring_index(const struct uart_ring *ring, unsigned int offset)
{
	unsigned int index = ring->first + offset;

	return index < CONFIG_UART_BUFFER ? index : index - CONFIG_UART_BUFFER;
}

/* Return: how many of @count bytes from @index on lie before the end of the ring. */
static inline unsigned int uart_ring_run(unsigned int index, unsigned int count)
{
	return count < CONFIG_UART_BUFFER - index ? count : CONFIG_UART_BUFFER - index;
}

static inline void uart_ring_drop(struct uart_ring *ring, unsigned int count)
{
	ring->first = uart_ring_index(ring, count);
	ring->count -= count;
}

struct uart_format {
	uint32_t baud;
	uint8_t data_bits;
	uint8_t parity; /* an enum mos_uart_parity */
	uint8_t stop_bits;
};

enum uart_error {
	UART_OVERRUN,
	UART_BAD_FRAME,
	UART_BAD_PARITY,
	UART_ERROR_KINDS,
};

struct uart_port {
	struct device *device;
	struct uart_format format;
	bool started;
	uint32_t errors[UART_ERROR_KINDS];
	struct mos_timer gathering;
	unsigned int receiving, sending; /* for the chip: the bytes that its DMA was given */
	struct uart_ring input, output;
};

extern const struct device_class uart_class;

/*
 * Defines the device @name, of which the board has "console", "uart0" and "uart1". @chip is any
 * constant of the chip's, which port->device->chip gives back. @option is CONFIG_name_PROCESS.
 */
#define UART_DEFINE(name, chip, option)                                                            \
	static struct uart_port name##_port MOS_KERNEL_BSS;                                        \
	DEVICE_DEFINE(name, &uart_class, &name##_port, chip, option)

/* ---- The chip provides ---- */

/* Turns the port's clock on or off. */
void uart_chip_power(struct device *device, bool on);

/* Takes the pins and the interrupt, and enables both directions. Return: 0 or -EBUSY. */
int uart_chip_start(struct uart_port *port);
void uart_chip_stop(struct uart_port *port);

/* Return: 0, or -EINVAL with nothing changed. */
int uart_chip_configure(struct uart_port *port, const struct uart_format *format);

/*
 * Adds what has arrived to port->input, and goes on receiving into its free space. This comes
 * before and after each read. If the ring is empty, the next input must lead to a notice below.
 */
void uart_chip_receive(struct uart_port *port);

/*
 * Drops from port->output what has been sent, and gets the rest going. It must make progress when
 * polled with interrupts masked. Each gain of room, and the end of the last byte, must lead to
 * uart_output_moved().
 */
void uart_chip_transmit(struct uart_port *port);

/* Return: whether all that was dropped from port->output has left the pin. */
bool uart_chip_drained(struct uart_port *port);

/* ---- For the chip's handler. These open windows. ---- */

void uart_input_ready(struct uart_port *port); /* wakes the readers now */
void uart_input_began(struct uart_port *port); /* soon, so that more bytes can gather first */
void uart_output_moved(struct uart_port *port);
void uart_count_error(struct uart_port *port, enum uart_error error);

#endif
