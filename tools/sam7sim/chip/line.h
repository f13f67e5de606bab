/* The wires of the three serial ports. */
#ifndef CHIP_LINE_H
#define CHIP_LINE_H

#include "chip/uart.h"

/* A byte, and what went wrong with it on the way. */
typedef uint16_t line_symbol_t;

#define LINE_FRAMING_ERROR BIT(8)
#define LINE_PARITY_ERROR BIT(9)
#define LINE_BREAK BIT(10)

/* The far end, which gets each byte that the chip sends. */
extern void (*line_deliver)(enum uart_unit unit, uint8_t byte);

/* Input waits here for its turn on the line. */
void line_queue(enum uart_unit unit, line_symbol_t symbol);
size_t line_waiting(enum uart_unit unit);
line_symbol_t line_take(enum uart_unit unit);

#endif
