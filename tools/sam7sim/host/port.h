/* The far ends of the three serial lines. */
#ifndef HOST_PORT_H
#define HOST_PORT_H

#include "chip/uart.h"

/* A byte, and what went wrong with it on the way. */
typedef uint16_t line_symbol_t;

#define LINE_FRAMING_ERROR BIT(8)
#define LINE_PARITY_ERROR BIT(9)
#define LINE_BREAK BIT(10)

extern const char *const port_names[UART_COUNT];

/* The PATH of file:PATH, or NULL. */
const char *port_path(const char *spec);
bool port_spec_is_valid(const char *spec);
void port_open(enum uart_unit unit, const char *spec);
void port_close_all(void);

/* Exchanges data with the host. */
void port_poll_all(void);
bool port_reader_has_left(void);

void port_send(enum uart_unit unit, uint8_t byte);

/* Input waits here for its turn on the line. */
void port_queue_input(enum uart_unit unit, line_symbol_t symbol);
bool port_has_input(enum uart_unit unit);
line_symbol_t port_take_input(enum uart_unit unit);

#endif
