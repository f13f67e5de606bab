/* The DBGU and the USARTs of the AT91SAM7. The PDC moves every byte, to and from the rings. */
#include "drivers/peripheral/at91sam7_peripheral.h"
#include "drivers/pins/pins.h"
#include "drivers/uart/uart.h"
#include <chip/baud.h>
#include <chip/board.h>
#include <chip/registers.h>

/* A little under half, so that a read of half also takes the bytes that come while it wakes. */
#define INPUT_BATCH (CONFIG_UART_BUFFER / 2 - 8)
#define OUTPUT_BATCH (CONFIG_UART_BUFFER / 4)
#define PAUSE_BITS 24 /* a line that rests for two characters has ended a batch */
#define IRQ_PRIORITY 4

#define INPUT_EVENTS (UART_DMA_RECEIVED | UART_PAUSED)
#define OUTPUT_EVENTS (UART_DMA_SENT | UART_TRANSMIT_EMPTY)
#define ERRORS (UART_OVERRAN | UART_FRAME_ERROR | UART_PARITY_ERROR)

struct wiring {
	struct uart *registers;
	uint32_t pins; /* function A */
	unsigned int source;
	void (*handler)(void);
};

static const struct wiring *wiring_of(const struct uart_port *port)
{
	return port->device->chip;
}

static struct uart *registers_of(const struct uart_port *port)
{
	return wiring_of(port)->registers;
}

void uart_chip_power(struct device *device, bool on)
{
	const struct wiring *wiring = device->chip;

	peripheral_clock(wiring->source, on);
}

static void reset(struct uart *uart)
{
	uart->irq_disable = UINT32_MAX;
	uart->dma.control = PDC_RECEIVE_OFF | PDC_TRANSMIT_OFF;
	uart->dma.next_receive.count = uart->dma.next_transmit.count = 0;
	uart->dma.receive.count = uart->dma.transmit.count = 0;
	uart->control = UART_RESET_RECEIVER | UART_RESET_TRANSMITTER | UART_RESET_ERRORS;
}

int uart_chip_start(struct uart_port *port)
{
	const struct wiring *wiring = wiring_of(port);
	struct uart *uart = wiring->registers;

	if (IS_ENABLED(CONFIG_PINS) && pins_claimed() & wiring->pins)
		return -EBUSY;

	int error = peripheral_attach(wiring->source, wiring->handler, IRQ_PRIORITY);

	if (error)
		return error;
	reset(uart);
	port->receiving = port->sending = 0;
	if (uart != DBGU)
		uart->pause_bits = PAUSE_BITS;
	PIOA->select_a = wiring->pins;
	PIOA->owned.off = wiring->pins;
	uart->control = UART_ENABLE_RECEIVER | UART_ENABLE_TRANSMITTER;
	uart->dma.control = PDC_TRANSMIT_ON;
	uart->irq_enable = ERRORS;
	return 0;
}

void uart_chip_stop(struct uart_port *port)
{
	const struct wiring *wiring = wiring_of(port);

	PIOA->owned.on = wiring->pins; /* as inputs, whose pull-ups keep the line at rest */
	reset(wiring->registers);
	peripheral_detach(wiring->source);
}

static bool can_frame(const struct uart *uart, const struct uart_format *format)
{
	if (uart == DBGU)
		return format->data_bits == 8 && format->stop_bits == 1;
	return format->data_bits >= 5 && format->data_bits <= 8 &&
	       (format->stop_bits == 1 || format->stop_bits == 2);
}

int uart_chip_configure(struct uart_port *port, const struct uart_format *format)
{
	static const uint16_t parities[] = {
		[MOS_UART_NO_PARITY] = UART_MODE_NO_PARITY,
		[MOS_UART_EVEN] = UART_MODE_EVEN_PARITY,
		[MOS_UART_ODD] = UART_MODE_ODD_PARITY,
	};
	struct uart *uart = registers_of(port);
	uint32_t mode = parities[format->parity];

	if (!UART_CAN_MAKE(format->baud) || !can_frame(uart, format))
		return -EINVAL;
	if (uart != DBGU)
		mode |= UART_MODE_DATA_BITS(format->data_bits) |
			UART_MODE_STOP_BITS(format->stop_bits);
	uart->mode = mode;
	uart->baud_divisor = UART_DIVISOR(format->baud);
	return 0;
}

/* Stops the PDC's input, for far less than the character that the port itself can hold. */
static void collect(struct uart_port *port)
{
	struct pdc *dma = &registers_of(port)->dma;

	dma->control = PDC_RECEIVE_OFF;
	port->input.count += port->receiving - dma->receive.count - dma->next_receive.count;
}

/* Gives the PDC the ring's free space in two parts, of which the first has at most @batch bytes. */
static void grant(struct uart_port *port, unsigned int batch)
{
	struct pdc *dma = &registers_of(port)->dma;
	struct uart_ring *ring = &port->input;
	unsigned int room = CONFIG_UART_BUFFER - ring->count;
	unsigned int start = uart_ring_index(ring, ring->count);
	unsigned int first = uart_ring_run(start, room < batch ? room : batch);
	unsigned int next_start = uart_ring_index(ring, ring->count + first);
	unsigned int next = uart_ring_run(next_start, room - first);

	dma->next_receive.count = 0;
	dma->receive.pointer = (uintptr_t)&ring->bytes[start];
	dma->receive.count = first;
	dma->next_receive.pointer = (uintptr_t)&ring->bytes[next_start];
	dma->next_receive.count = next;
	port->receiving = first + next;
	dma->control = PDC_RECEIVE_ON;
}

void uart_chip_receive(struct uart_port *port)
{
	struct uart *uart = registers_of(port);

	if (uart != DBGU) /* first, so that it covers any byte not collected */
		uart->control = UART_AWAIT_PAUSE;
	collect(port);
	if (port->input.count) {
		grant(port, CONFIG_UART_BUFFER);
		return;
	}
	/* The DBGU cannot tell a pause, so there the first byte interrupts. */
	port->input.first = 0;
	grant(port, uart == DBGU ? 1 : INPUT_BATCH);
	uart->irq_enable = uart == DBGU ? UART_DMA_RECEIVED : INPUT_EVENTS;
}

void uart_chip_transmit(struct uart_port *port)
{
	struct uart *uart = registers_of(port);
	struct uart_ring *ring = &port->output;

	if (uart->dma.transmit.count)
		return;
	uart_ring_drop(ring, port->sending);
	port->sending =
		uart_ring_run(ring->first, ring->count < OUTPUT_BATCH ? ring->count : OUTPUT_BATCH);
	uart->irq_disable = OUTPUT_EVENTS;
	if (port->sending) {
		uart->dma.transmit.pointer = (uintptr_t)&ring->bytes[ring->first];
		uart->dma.transmit.count = port->sending;
	}
	uart->irq_enable = port->sending ? UART_DMA_SENT : UART_TRANSMIT_EMPTY;
}

bool uart_chip_drained(struct uart_port *port)
{
	return registers_of(port)->status & UART_TRANSMIT_EMPTY;
}

static void serve_errors(struct uart_port *port, uint32_t status)
{
	registers_of(port)->control = UART_RESET_ERRORS;
	if (status & UART_OVERRAN)
		uart_count_error(port, UART_OVERRUN);
	if (status & UART_FRAME_ERROR)
		uart_count_error(port, UART_BAD_FRAME);
	if (status & UART_PARITY_ERROR)
		uart_count_error(port, UART_BAD_PARITY);
}

static void serve_input(struct uart_port *port)
{
	struct uart *uart = registers_of(port);

	if (uart == DBGU && !port->input.count) {
		collect(port);
		grant(port, port->input.count < INPUT_BATCH ? INPUT_BATCH - port->input.count : 1);
		uart_input_began(port);
	} else {
		uart->irq_disable = INPUT_EVENTS;
		uart_input_ready(port);
	}
}

static void serve_output(struct uart_port *port)
{
	if (port->sending)
		uart_chip_transmit(port);
	else
		registers_of(port)->irq_disable = OUTPUT_EVENTS;
	uart_output_moved(port);
}

static uint32_t pending(const struct uart *uart)
{
	return uart->status & uart->irq_enabled;
}

/* One cause at a time: while another is left, the interrupt comes again. Unused with no port. */
static __attribute__((unused)) void serve(struct uart_port *port)
{
	const struct uart *uart = registers_of(port);

	if (!pending(uart)) /* the DBGU's handler is called on every tick */
		return;
	arch_irq_mask();

	uint32_t status = pending(uart);

	if (status & OUTPUT_EVENTS)
		serve_output(port);
	else if (status & INPUT_EVENTS)
		serve_input(port);
	else if (status & ERRORS)
		serve_errors(port, status);
	arch_irq_unmask();
}

#define PORT(name, registers, pins, source, option)                                                \
	static void name##_interrupt(void);                                                        \
	static const struct wiring name##_wiring = {registers, pins, source, name##_interrupt};    \
	UART_DEFINE(name, &name##_wiring, option);                                                 \
	static void name##_interrupt(void)                                                         \
	{                                                                                          \
		serve(&name##_port);                                                               \
	}

#ifdef CONFIG_CONSOLE_UART
PORT(console, DBGU, BOARD_DBGU_PINS, MOS_IRQ_SYSTEM, CONFIG_CONSOLE_PROCESS)
#endif
#ifdef CONFIG_UART0
PORT(uart0, USART0, BOARD_USART0_PINS, MOS_IRQ_USART0, CONFIG_UART0_PROCESS)
#endif
#ifdef CONFIG_UART1
PORT(uart1, USART1, BOARD_USART1_PINS, MOS_IRQ_USART1, CONFIG_UART1_PROCESS)
#endif
