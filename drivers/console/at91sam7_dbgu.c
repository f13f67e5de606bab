/* The console's port on the AT91SAM7: the DBGU. */
#include "drivers/console/port.h"
#include "kernel/init.h"
#include <chip/board.h>
#include <chip/clock.h>
#include <chip/registers.h>

#define DIVISOR ((MASTER_CLOCK_HZ / 16 + CONFIG_CONSOLE_BAUD / 2) / CONFIG_CONSOLE_BAUD)
#define PERCENT_OF_WANTED (100ull * MASTER_CLOCK_HZ / 16 / DIVISOR / CONFIG_CONSOLE_BAUD)

_Static_assert(PERCENT_OF_WANTED >= 98 && PERCENT_OF_WANTED < 102,
	       "the clock cannot make CONFIG_CONSOLE_BAUD to within 2 %");

static void dbgu_init(void)
{
	PIOA->select_a = BOARD_DBGU_PINS;
	PIOA->owned.off = BOARD_DBGU_PINS;
	DBGU->control = UART_RESET_RECEIVER | UART_RESET_TRANSMITTER;
	DBGU->irq_disable = UINT32_MAX;
	DBGU->mode = UART_MODE_NO_PARITY;
	DBGU->baud_divisor = DIVISOR;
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
