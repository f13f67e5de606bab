/* What a chip provides for the console. */
#ifndef DRIVERS_CONSOLE_PORT_H
#define DRIVERS_CONSOLE_PORT_H

#include <stdbool.h>

/* Return: whether the port took @byte. It never waits. */
bool console_port_offer(char byte);

/* Return: whether every byte has left the pin. */
bool console_port_drained(void);

/* For notices at boot, while no task can be held up. */
static inline void console_port_put(const char *text)
{
	while (*text)
		text += console_port_offer(*text);
}

#endif
