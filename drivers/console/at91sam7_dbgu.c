/* The console's port on the AT91SAM7: the DBGU. */
#include "drivers/console/port.h"
#include "kernel/init.h"
#include <chip/baud.h>
#include <chip/board.h>
#include <chip/registers.h>

static void dbgu_init(void)
{
	PIOA->select_a = BOARD_DBGU_PINS;
	PIOA->owned.off = BOARD_DBGU_PINS;
	DBGU->control = UART_RESET_RECEIVER | UART_RESET_TRANSMITTER;
	DBGU->irq_disable = UINT32_MAX;
	DBGU->mode = UART_MODE_NO_PARITY;
	DBGU->baud_divisor = UART_DIVISOR(CONFIG_CONSOLE_BAUD);
	DBGU->control = UART_ENABLE_RECEIVER | UART_ENABLE_TRANSMITTER;
}
RUN_AT_BOOT(dbgu_init);

bool console_port_offer(char byte)
{
	if (!(DBGU->status & UART_TRANSMIT_READY))
		return false;
	DBGU->transmit = (uint8_t)byte;
	return true;
}

bool console_port_drained(void)
{
	return DBGU->status & UART_TRANSMIT_EMPTY;
}
