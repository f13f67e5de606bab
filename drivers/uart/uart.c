/* The portable serial port: two rings, which the chip's file fills and empties. */
#include "drivers/uart/uart.h"
#include "kernel/window.h"
#include <string.h>

#define BYTES_PER_WINDOW 16u
#define UNSPLIT_BYTES (CONFIG_UART_BUFFER / 2)
#define GATHERING_TICKS MOS_MS(3)

static const struct uart_format first_format = {115200, 8, MOS_UART_NO_PARITY, 1};

static unsigned int least(size_t a, size_t b)
{
	return (unsigned int)(a < b ? a : b);
}

void uart_input_ready(struct uart_port *port)
{
	port->device->gathering = false;
	device_notify(port->device, NULL);
}

static void end_gathering(void *port)
{
	arch_irq_mask();
	uart_input_ready(port);
	arch_irq_unmask();
}

void uart_input_began(struct uart_port *port)
{
	if (!timer_remaining(&port->gathering))
		timer_start(&port->gathering, GATHERING_TICKS, 0);
}

void uart_count_error(struct uart_port *port, enum uart_error error)
{
	port->errors[error]++;
	port->device->errors++;
}

static bool uart_busy(struct device *device)
{
	struct uart_port *port = device->state;

	if (!port->started)
		return false;
	if (port->output.count)
		uart_chip_transmit(port);
	return port->output.count || !uart_chip_drained(port);
}

static void stop_if_unused(struct uart_port *port)
{
	if (!port->started || port->device->handles || uart_busy(port->device))
		return;
	uart_chip_stop(port);
	timer_stop(&port->gathering);
	port->started = false;
	device_release(port->device);
}

void uart_output_moved(struct uart_port *port)
{
	stop_if_unused(port);
	device_notify(port->device, NULL);
}

static int start(struct device *device)
{
	struct uart_port *port = device->state;

	window_open();
	if (!port->device) {
		port->device = device;
		port->format = first_format;
		timer_init(&port->gathering, end_gathering, port);
	}
	port->input.count = 0;

	int error = uart_chip_start(port);

	if (error)
		return error;
	window_open();
	uart_chip_configure(port, &port->format);
	return 0;
}

/* Twice, because behind a full ring the port itself holds one more byte. */
static void discard_input(struct uart_port *port)
{
	for (unsigned int pass = 0; pass < 2; pass++) {
		window_open();
		uart_chip_receive(port);
		uart_ring_drop(&port->input, port->input.count);
		window_open();
		uart_chip_receive(port);
	}
}

static int uart_open(struct mos_io *io)
{
	struct uart_port *port = io->device->state;
	bool still_sending = port->started; /* what its last client wrote */
	int error = 0;

	if (io->device->handles)
		return 0;
	port->started = false; /* or a handler might stop it for having no handle */
	if (still_sending)
		discard_input(port);
	else
		error = start(io->device);
	if (error)
		return error;
	window_open();
	port->started = true;
	io->device->gathering = false;
	uart_chip_receive(port);
	return 0;
}

static void uart_close(struct mos_io *io)
{
	stop_if_unused(io->device->state);
}

static int uart_read(struct mos_io *io, void *buffer, size_t size)
{
	struct uart_port *port = io->device->state;
	struct uart_ring *ring = &port->input;
	size_t done = 0;

	uart_chip_receive(port);
	while (done < size && ring->count) {
		window_open();

		unsigned int piece =
			least(uart_ring_run(ring->first, least(ring->count, size - done)),
			      BYTES_PER_WINDOW);

		memcpy((char *)buffer + done, &ring->bytes[ring->first], piece);
		uart_ring_drop(ring, piece);
		done += piece;
		if (done == size || !ring->count) { /* frees the room, and finds latecomers */
			window_open();
			uart_chip_receive(port);
		}
	}
	if (ring->count)
		uart_input_ready(port); /* for other readers */
	else /* without this, a reader would chase steady input byte by byte */
		io->device->gathering = true;
	return done ? (int)done : -EAGAIN;
}

/* Return: how many bytes went into the ring. */
static unsigned int put_piece(struct uart_ring *ring, const uint8_t *data, size_t size)
{
	unsigned int index = uart_ring_index(ring, ring->count);
	unsigned int piece = uart_ring_run(index, least(size, CONFIG_UART_BUFFER - ring->count));

	piece = least(piece, BYTES_PER_WINDOW);
	for (unsigned int i = 0; i < piece; i++)
		ring->bytes[index + i] = data[i];
	ring->count += piece;
	return piece;
}

static SLOW_PATH int write_pieces(struct uart_port *port, const uint8_t *data, size_t size)
{
	size_t done = 0;
	bool fits = CONFIG_UART_BUFFER - port->output.count >= least(size, UNSPLIT_BYTES);

	while (fits && done < size && port->output.count < CONFIG_UART_BUFFER) {
		if (size > 1) /* a panic prints byte by byte, and must let nothing else run */
			window_open();
		done += put_piece(&port->output, data + done, size - done);
	}
	uart_chip_transmit(port);
	return done ? (int)done : -EAGAIN;
}

static int uart_write(struct mos_io *io, const void *data, size_t size)
{
	struct uart_port *port = io->device->state;
	struct uart_ring *ring = &port->output;

	if (size > 1 || !ring->count || ring->count == CONFIG_UART_BUFFER)
		return write_pieces(port, data, size);
	/* As printf() does it: one more byte for a transmitter that is running already. */
	ring->bytes[uart_ring_index(ring, ring->count)] = *(const uint8_t *)data;
	ring->count++;
	return 1;
}

static int set_format(struct uart_port *port, const struct uart_format *format)
{
	if (port->device->handles > 1 || uart_busy(port->device))
		return -EBUSY;

	int error = uart_chip_configure(port, format);

	if (!error)
		port->format = *format;
	return error;
}

static int uart_control(struct mos_io *io, unsigned int command, uintptr_t value)
{
	struct uart_port *port = io->device->state;
	struct uart_format format = port->format;

	switch (command) {
	case MOS_UART_SET_BAUD:
		format.baud = value;
		return value ? set_format(port, &format) : -EINVAL;
	case MOS_UART_SET_FRAMING:
		format.data_bits = (uint8_t)(value >> 16);
		format.parity = (uint8_t)(value >> 8);
		format.stop_bits = (uint8_t)value;
		return value >> 24 || format.parity > MOS_UART_ODD ? -EINVAL
								   : set_format(port, &format);
	case MOS_UART_OVERRUNS:
	case MOS_UART_FRAMING_ERRORS:
	case MOS_UART_PARITY_ERRORS:
		return (int)(port->errors[command - MOS_UART_OVERRUNS] & INT32_MAX);
	default:
		return -ENOTSUP;
	}
}

const struct device_class uart_class = {
	.power = uart_chip_power,
	.open = uart_open,
	.close = uart_close,
	.read = uart_read,
	.write = uart_write,
	.control = uart_control,
	.busy = uart_busy,
};
