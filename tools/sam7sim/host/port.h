/* The far ends of the three serial lines. */
#ifndef HOST_PORT_H
#define HOST_PORT_H

#include "chip/line.h"
#include "chip/uart.h"

extern const char *const port_names[UART_COUNT];

/* The PATH of file:PATH, or NULL. */
const char *port_path(const char *spec);
bool port_spec_is_valid(const char *spec);
void port_open(enum uart_unit unit, const char *spec);
void port_close_all(void);

/* Exchanges data with the host. */
void port_poll_all(void);
bool port_reader_has_left(void);

void port_queue_input(enum uart_unit unit, line_symbol_t symbol);

#endif
