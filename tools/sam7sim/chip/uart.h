/* The DBGU and the two USARTs, of which the DBGU is a subset. */
#ifndef CHIP_UART_H
#define CHIP_UART_H

#include "chip/bus.h"

enum uart_unit {
	UART_DBGU,
	UART_USART0,
	UART_USART1,
	UART_COUNT
};

extern const struct block uart_blocks[UART_COUNT];

/* What DBGU_CIDR reads as. */
extern uint32_t uart_chip_id;

/* The port has input waiting. */
void uart_input_arrived(enum uart_unit unit);
bool uart_is_listening(enum uart_unit unit);

void uart_check_clocks(void);

/* The DBGU shows the state of the debug channel, and can interrupt on it. */
void uart_debug_channel_changed(void);

#endif
