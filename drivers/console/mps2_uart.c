/* The console's port on the MPS2: UART 0. */
#include "drivers/console/port.h"
#include "kernel/init.h"
#include <chip/registers.h>

#define DIVISOR UART_DIVISOR(CONFIG_CONSOLE_BAUD)

static void console_init(void)
{
	UART0->baud_divisor = DIVISOR;
	UART0->control = UART_TRANSMIT | UART_RECEIVE;
}
RUN_AT_BOOT(console_init);

bool console_port_offer(char byte)
{
	if (UART0->state & UART_TRANSMIT_FULL)
		return false;
	UART0->data = (uint8_t)byte;
	return true;
}

/* No flag tells when the last byte has been shifted out, so this outwaits it. */
bool console_port_drained(void)
{
	if (UART0->state & UART_TRANSMIT_FULL)
		return false;
	for (unsigned int cycles = 0; cycles < UART_BITS_PER_BYTE * DIVISOR; cycles++)
		__asm__ volatile("nop");
	return true;
}
