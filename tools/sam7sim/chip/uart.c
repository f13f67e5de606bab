/* Characters move whole, each taking the time that its bits would take on the line. */
#include "chip/uart.h"

#include "chip/aic.h"
#include "chip/line.h"
#include "chip/pdc.h"
#include "chip/pio.h"
#include "chip/pmc.h"
#include "core/stop.h"
#include "core/timeline.h"
#include "debug/ice.h"

enum {
	CR = 0x00,
	MR = 0x04,
	IER = 0x08,
	IDR = 0x0c,
	IMR = 0x10,
	CSR = 0x14,
	RHR = 0x18,
	THR = 0x1c,
	BRGR = 0x20,
	RTOR = 0x24,
	TTGR = 0x28,
	CIDR = 0x40,
	EXID = 0x44,
	FNTR = 0x48,
};

enum control {
	RSTRX = BIT(2),
	RSTTX = BIT(3),
	RXEN = BIT(4),
	RXDIS = BIT(5),
	TXEN = BIT(6),
	TXDIS = BIT(7),
	RSTSTA = BIT(8),
	STTTO = BIT(11),
	RETTO = BIT(15),
};

enum status {
	RXRDY = BIT(0),
	TXRDY = BIT(1),
	RXBRK = BIT(2),
	ENDRX = BIT(3),
	ENDTX = BIT(4),
	OVRE = BIT(5),
	FRAME = BIT(6),
	PARE = BIT(7),
	TIMEOUT = BIT(8),
	TXEMPTY = BIT(9),
	TXBUFE = BIT(11),
	RXBUFF = BIT(12),
};

enum channel_mode {
	NORMAL,
	ECHO_BACK,
	LOCAL_LOOP,
	REMOTE_LOOP
};

#define COMMTX BIT(30)
#define COMMRX BIT(31)
#define MR_NO_PARITY BIT(11)
#define MR_OVERSAMPLE_8 BIT(19)
#define MR_DBGU_BITS 0xce00u
#define MR_UNMODELLED 0x0002012cu /* ISO 7816, IrDA, SCK, synchronous, nine bits */
#define UNSET_BAUD 115200         /* what input arrives at while the port has no rate of its own */

uint32_t uart_chip_id = 0x270b0940;

static const struct {
	unsigned receive, transmit;
} pins[UART_COUNT] = {{9, 10}, {5, 6}, {21, 22}};

static struct uart {
	uint32_t mode, divisor, timeout_bits, guard_bits, interrupts, flags;
	bool receiving, transmitting, holding;
	uint8_t received, held, shifting;
	struct pdc pdc;
	struct timer sent, timeout;
} uarts[UART_COUNT];

/* The far end of the line takes no notice of a reset. */
static struct timer arrivals[UART_COUNT];

static enum uart_unit unit_of(const struct uart *uart)
{
	return uart - uarts;
}

static const char *name_of(const struct uart *uart)
{
	return uart_blocks[unit_of(uart)].name;
}

static bool is_dbgu(const struct uart *uart)
{
	return unit_of(uart) == UART_DBGU;
}

static bool is_clocked(const struct uart *uart)
{
	return is_dbgu(uart) || pmc_clock_is_on(uart_blocks[unit_of(uart)].clock);
}

static enum channel_mode channel_mode(const struct uart *uart)
{
	return field(uart->mode, 14, 15);
}

static uint64_t bit_cycles(const struct uart *uart)
{
	return uart->divisor * (uart->mode & MR_OVERSAMPLE_8 ? 8 : 16) *
	       (field(uart->mode, 4, 5) ? 8 : 1);
}

static unsigned data_bits(const struct uart *uart)
{
	return is_dbgu(uart) ? 8 : 5 + field(uart->mode, 6, 7);
}

static uint64_t character_cycles(const struct uart *uart)
{
	unsigned bits = 2 + data_bits(uart) + !(uart->mode & MR_NO_PARITY);
	unsigned extra_half_stop_bits = field(uart->mode, 12, 13);

	if (!uart->divisor)
		return 1 + timeline_hz() * 10 / UNSET_BAUD;
	return bit_cycles(uart) * (2 * bits + extra_half_stop_bits) / 2;
}

static uint32_t status(const struct uart *uart)
{
	uint32_t bits = uart->flags;

	if (uart->transmitting && !uart->holding)
		bits |= uart->sent.armed ? TXRDY : TXRDY | TXEMPTY;
	bits |= pdc_has_ended(&uart->pdc.receive) * ENDRX | !uart->pdc.receive.count * RXBUFF;
	bits |= pdc_has_ended(&uart->pdc.transmit) * ENDTX | !uart->pdc.transmit.count * TXBUFE;
	if (is_dbgu(uart)) {
		uint32_t channel = ice_channel_status();

		bits |= (channel & DCC_FOR_CORE ? COMMRX : 0) |
			(channel & DCC_FOR_HOST ? 0 : COMMTX);
	}
	return bits;
}

static bool has_pin(const struct uart *uart, unsigned pin)
{
	if (!pio_is_function_a(pin))
		violation("%s is used without its pin: PA%u is not set to function A",
			  name_of(uart), pin);
	return pio_is_function_a(pin);
}

static void hold(struct uart *uart, uint8_t byte)
{
	if (!uart->transmitting || uart->holding)
		violation("%s is given a character while TXRDY is clear", name_of(uart));
	else if (!uart->divisor)
		violation("%s is given a character before it has a baud rate", name_of(uart));
	else if (channel_mode(uart) != LOCAL_LOOP)
		has_pin(uart, pins[unit_of(uart)].transmit);
	uart->held = field(byte, 0, data_bits(uart) - 1);
	uart->holding |= uart->transmitting;
}

/* Moves all data as far as it can go now. */
static void update(struct uart *uart)
{
	bool requesting;

	if ((uart->flags & RXRDY) && pdc_is_ready(&uart->pdc.receive)) {
		pdc_store(&uart->pdc.receive, uart->received);
		uart->flags &= ~RXRDY;
	}
	for (;;) {
		if (uart->transmitting && !uart->holding && pdc_is_ready(&uart->pdc.transmit))
			hold(uart, pdc_fetch(&uart->pdc.transmit));
		if (!uart->holding || uart->sent.armed || !uart->divisor)
			break;
		uart->shifting = uart->held;
		uart->holding = false;
		timer_at_cycle(&uart->sent, timeline.cycles + character_cycles(uart) +
						    uart->guard_bits * bit_cycles(uart));
	}
	requesting = uart->interrupts && (status(uart) & uart->interrupts);
	if (is_dbgu(uart))
		aic_set_system(SYS_DBGU, requesting);
	else
		aic_set_input(uart_blocks[unit_of(uart)].clock, requesting);
}

static void restart_timeout(struct uart *uart)
{
	if (uart->timeout_bits && uart->divisor)
		timer_at_cycle(&uart->timeout,
			       timeline.cycles + uart->timeout_bits * bit_cycles(uart));
	else
		timer_cancel(&uart->timeout);
}

static void on_timeout(void *context)
{
	struct uart *uart = context;

	uart->flags |= TIMEOUT;
	update(uart);
}

static void receive(struct uart *uart, line_symbol_t symbol)
{
	if ((symbol & LINE_BREAK) && !is_dbgu(uart)) {
		uart->flags |= RXBRK;
		return;
	}
	if (uart->flags & RXRDY)
		uart->flags |= OVRE;
	if (symbol & (LINE_FRAMING_ERROR | LINE_BREAK))
		uart->flags |= FRAME;
	if ((symbol & LINE_PARITY_ERROR) && !(uart->mode & MR_NO_PARITY))
		uart->flags |= PARE;
	uart->flags |= RXRDY;
	uart->received = field(symbol, 0, data_bits(uart) - 1);
	restart_timeout(uart);
}

static void on_sent(void *context)
{
	struct uart *uart = context;

	if (channel_mode(uart) == LOCAL_LOOP && uart->receiving)
		receive(uart, uart->shifting);
	if (channel_mode(uart) == NORMAL && has_pin(uart, pins[unit_of(uart)].transmit))
		line_deliver(unit_of(uart), uart->shifting);
	update(uart);
}

bool uart_is_listening(enum uart_unit unit)
{
	const struct uart *uart = &uarts[unit];

	return uart->receiving && uart->divisor && is_clocked(uart);
}

static void on_arrival(void *context)
{
	struct uart *uart = context;
	enum uart_unit unit = unit_of(uart);
	enum channel_mode mode = channel_mode(uart);
	line_symbol_t symbol = line_take(unit);

	if (mode == ECHO_BACK || mode == REMOTE_LOOP)
		line_deliver(unit, symbol);
	if (mode <= ECHO_BACK && uart_is_listening(unit) && has_pin(uart, pins[unit].receive))
		receive(uart, symbol);
	update(uart);
	uart_input_arrived(unit);
}

void uart_input_arrived(enum uart_unit unit)
{
	struct timer *arrival = &arrivals[unit];

	if (arrival->armed || !line_waiting(unit))
		return;
	*arrival = (struct timer){.fire = on_arrival, .context = &uarts[unit]};
	timer_at_cycle(arrival, timeline.cycles + character_cycles(&uarts[unit]));
}

void uart_check_clocks(void)
{
	for (struct uart *uart = uarts; uart < uarts + UART_COUNT; uart++) {
		if (!uart->sent.armed || is_clocked(uart))
			continue;
		violation("%s loses its clock in the middle of a character", name_of(uart));
		timer_cancel(&uart->sent);
	}
}

void uart_debug_channel_changed(void)
{
	update(&uarts[UART_DBGU]);
}

static void control(struct uart *uart, uint32_t command)
{
	if (command & RSTRX) {
		uart->receiving = false;
		uart->flags &= ~RXRDY;
	}
	if (command & RSTTX) {
		uart->transmitting = uart->holding = false;
		timer_cancel(&uart->sent);
	}
	if (command & (RXEN | RXDIS))
		uart->receiving = !(command & RXDIS);
	if (command & (TXEN | TXDIS))
		uart->transmitting = !(command & TXDIS);
	if (command & RSTSTA)
		uart->flags &= ~(OVRE | FRAME | PARE | RXBRK);
	if (command & STTTO) {
		uart->flags &= ~TIMEOUT;
		timer_cancel(&uart->timeout);
	}
	if (command & RETTO)
		restart_timeout(uart);
}

static bool uart_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	struct uart *uart = &uarts[unit];

	switch (offset) {
	case MR:
		return answer(value, uart->mode);
	case IMR:
		return answer(value, uart->interrupts);
	case CSR:
		return answer(value, status(uart));
	case RHR:
		uart->flags &= ~RXRDY;
		update(uart);
		return answer(value, uart->received);
	case BRGR:
		return answer(value, uart->divisor);
	case RTOR:
		return !is_dbgu(uart) && answer(value, uart->timeout_bits);
	case TTGR:
		return !is_dbgu(uart) && answer(value, uart->guard_bits);
	case CIDR ... FNTR:
		return is_dbgu(uart) && answer(value, offset == CIDR ? uart_chip_id : 0);
	default:
		return pdc_read(&uart->pdc, offset, value);
	}
}

static bool write_usart_only(struct uart *uart, uint32_t offset, uint32_t value)
{
	if (offset == TTGR) {
		uart->guard_bits = field(value, 0, 7);
	} else if (offset == RTOR) {
		uart->timeout_bits = field(value, 0, 15);
		if (!uart->timeout_bits)
			uart->flags &= ~TIMEOUT;
		restart_timeout(uart);
	}
	return offset == TTGR || offset == RTOR;
}

static bool uart_write(unsigned unit, uint32_t offset, uint32_t value)
{
	struct uart *uart = &uarts[unit];

	switch (offset) {
	case CR:
		control(uart, value);
		break;
	case MR:
		uart->mode = is_dbgu(uart) ? value & MR_DBGU_BITS : value;
		if (uart->mode & MR_UNMODELLED)
			violation("%s: mode 0x%08x is not modelled", name_of(uart), value);
		break;
	case IER:
	case IDR:
		uart->interrupts = with_bits(uart->interrupts, value, offset == IER);
		break;
	case THR:
		hold(uart, value);
		break;
	case BRGR:
		uart->divisor = field(value, 0, 15);
		break;
	default:
		if (!pdc_write(&uart->pdc, offset, value) &&
		    (is_dbgu(uart) || !write_usart_only(uart, offset, value)))
			return false;
	}
	update(uart);
	return true;
}

static void uart_reset(unsigned unit)
{
	struct uart *uart = &uarts[unit];

	timer_cancel(&uart->sent);
	timer_cancel(&uart->timeout);
	*uart = (struct uart){.sent = {.fire = on_sent, .context = uart},
			      .timeout = {.fire = on_timeout, .context = uart}};
	update(uart);
}

const struct block uart_blocks[UART_COUNT] = {
	{"DBGU", 0xfffff200, 0x200, 0, UART_DBGU, uart_read, uart_write, uart_reset},
	{"USART0", 0xfffc0000, 0x4000, ID_USART0, UART_USART0, uart_read, uart_write, uart_reset},
	{"USART1", 0xfffc4000, 0x4000, ID_USART1, UART_USART1, uart_read, uart_write, uart_reset},
};
