/* The UARTs of the MPS2: 8N1 only, without DMA, so each byte takes an interrupt. */
#include "drivers/uart/uart.h"
#include "kernel/time/clock.h"
#include <chip/registers.h>

#define INPUT_BATCH (CONFIG_UART_BUFFER / 2)
#define OUTPUT_BATCH (CONFIG_UART_BUFFER / 4)
#define IRQ_PRIORITY 4
#define LEAST_DIVISOR 16
#define GREATEST_DIVISOR 0xfffff

/* No flag tells when the last byte has been shifted out, so the driver goes by the clock. */
struct shifter {
	uint32_t fed_at;
	struct mos_timer emptying;
};

struct wiring {
	struct apb_uart *registers;
	unsigned int source; /* of receiving; that of transmitting is the next */
	void (*handler)(void);
	struct shifter *shifter;
};

static const struct wiring *wiring_of(const struct uart_port *port)
{
	return port->device->chip;
}

static struct apb_uart *registers_of(const struct uart_port *port)
{
	return wiring_of(port)->registers;
}

/* The board has no clock gates. */
void uart_chip_power(struct device *device, bool on)
{
	(void)device;
	(void)on;
}

/* A byte may wait in the port for one that is ahead of it. */
static uint32_t cycles_to_drain(const struct uart_port *port)
{
	return 2 * UART_BITS_PER_BYTE * registers_of(port)->baud_divisor;
}

bool uart_chip_drained(struct uart_port *port)
{
	if (port->sending &&
	    clock_cycles() - wiring_of(port)->shifter->fed_at >= cycles_to_drain(port))
		port->sending = 0;
	return !port->sending;
}

static void shifter_emptied(void *port)
{
	arch_irq_mask();
	if (uart_chip_drained(port))
		uart_output_moved(port);
	arch_irq_unmask();
}

int uart_chip_start(struct uart_port *port)
{
	const struct wiring *wiring = wiring_of(port);
	struct apb_uart *uart = wiring->registers;
	int error = device_irq_attach(wiring->source, wiring->handler, IRQ_PRIORITY);

	if (error)
		return error;
	error = device_irq_attach(wiring->source + 1, wiring->handler, IRQ_PRIORITY);
	if (error) {
		device_irq_detach(wiring->source);
		return error;
	}
	timer_init(&wiring->shifter->emptying, shifter_emptied, port);
	uart_chip_configure(port, &port->format); /* it must have a divisor before it is enabled */
	if (uart->state & UART_RECEIVE_FULL)      /* left from the last time that it was open */
		(void)uart->data;
	uart->control = UART_TRANSMIT | UART_RECEIVE | UART_TRANSMIT_IRQ | UART_RECEIVE_IRQ;
	return 0;
}

void uart_chip_stop(struct uart_port *port)
{
	const struct wiring *wiring = wiring_of(port);

	wiring->registers->control = 0;
	wiring->registers->interrupts = UART_TRANSMIT | UART_RECEIVE;
	timer_stop(&wiring->shifter->emptying);
	device_irq_detach(wiring->source);
	device_irq_detach(wiring->source + 1);
}

int uart_chip_configure(struct uart_port *port, const struct uart_format *format)
{
	uint32_t divisor = UART_DIVISOR(format->baud);
	uint32_t clock_needed = divisor * format->baud;

	if (divisor < LEAST_DIVISOR || divisor > GREATEST_DIVISOR ||
	    clock_needed < MASTER_CLOCK_HZ / 100 * 98 || clock_needed > MASTER_CLOCK_HZ / 100 * 102)
		return -EINVAL;
	if (format->data_bits != 8 || format->parity != MOS_UART_NO_PARITY ||
	    format->stop_bits != 1)
		return -EINVAL;
	registers_of(port)->baud_divisor = divisor;
	return 0;
}

/* A byte that finds the ring full stays in the port until a read makes room. */
static bool collect(struct uart_port *port)
{
	struct apb_uart *uart = registers_of(port);
	struct uart_ring *ring = &port->input;

	if (uart->state & UART_RECEIVE_OVERRUN) {
		uart->state = UART_RECEIVE_OVERRUN;
		uart_count_error(port, UART_OVERRUN);
	}
	if (!(uart->state & UART_RECEIVE_FULL) || ring->count == CONFIG_UART_BUFFER)
		return false;
	ring->bytes[uart_ring_index(ring, ring->count)] = (uint8_t)uart->data;
	ring->count++;
	return true;
}

void uart_chip_receive(struct uart_port *port)
{
	collect(port);
}

void uart_chip_transmit(struct uart_port *port)
{
	struct apb_uart *uart = registers_of(port);
	struct uart_ring *ring = &port->output;

	if (!ring->count || uart->state & UART_TRANSMIT_FULL)
		return;
	uart->data = ring->bytes[ring->first];
	uart_ring_drop(ring, 1);
	port->sending = 1;
	wiring_of(port)->shifter->fed_at = clock_cycles();
}

static void serve_input(struct uart_port *port)
{
	if (!collect(port))
		return;
	if (port->input.count == INPUT_BATCH)
		uart_input_ready(port);
	else if (port->input.count == 1)
		uart_input_began(port);
}

static void serve_output(struct uart_port *port)
{
	uint32_t cycles_per_tick = MASTER_CLOCK_HZ / clock_tick_hz();

	if (!port->output.count) {
		timer_start(&wiring_of(port)->shifter->emptying,
			    cycles_to_drain(port) / cycles_per_tick + 2, 0);
		return;
	}
	uart_chip_transmit(port);
	if (port->output.count % OUTPUT_BATCH == 0)
		uart_output_moved(port);
}

/* One cause at a time: while the other is left, its interrupt comes. Unused with no port. */
static __attribute__((unused)) void serve(struct uart_port *port)
{
	struct apb_uart *uart = registers_of(port);

	arch_irq_mask();
	if (uart->interrupts & UART_RECEIVE) {
		uart->interrupts = UART_RECEIVE;
		serve_input(port);
	} else if (uart->interrupts & UART_TRANSMIT) {
		uart->interrupts = UART_TRANSMIT;
		serve_output(port);
	}
	arch_irq_unmask();
}

#define PORT(name, registers, source, option)                                                      \
	static void name##_interrupt(void);                                                        \
	static struct shifter name##_shifter MOS_KERNEL_BSS;                                       \
	static const struct wiring name##_wiring = {registers, source, name##_interrupt,           \
						    &name##_shifter};                              \
	UART_DEFINE(name, &name##_wiring, option);                                                 \
	static void name##_interrupt(void)                                                         \
	{                                                                                          \
		serve(&name##_port);                                                               \
	}

#ifdef CONFIG_CONSOLE_UART
PORT(console, UART0, MOS_IRQ_UART0_RECEIVE, CONFIG_CONSOLE_PROCESS)
#endif
#ifdef CONFIG_UART0
PORT(uart0, UART1, MOS_IRQ_UART1_RECEIVE, CONFIG_UART0_PROCESS)
#endif
#ifdef CONFIG_UART1
PORT(uart1, UART2, MOS_IRQ_UART2_RECEIVE, CONFIG_UART1_PROCESS)
#endif
