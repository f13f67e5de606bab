/* The baud rates that the master clock can make. */
#ifndef CHIP_BAUD_H
#define CHIP_BAUD_H

#include <chip/clock.h>

#define UART_CLOCK_HZ (MASTER_CLOCK_HZ / 16)
#define UART_DIVISOR(baud) ((UART_CLOCK_HZ + (baud) / 2) / (baud))

/* Whether the divisor fits its register, and gives @baud to within 2 %. */
#define UART_CAN_MAKE(baud)                                                                        \
	(UART_DIVISOR(baud) <= 0xffff &&                                                           \
	 UART_DIVISOR(baud) * (baud) >= UART_CLOCK_HZ - UART_CLOCK_HZ / 50 &&                      \
	 UART_DIVISOR(baud) * (baud) <= UART_CLOCK_HZ + UART_CLOCK_HZ / 50)

#ifdef CONFIG_CONSOLE
_Static_assert(UART_CAN_MAKE(CONFIG_CONSOLE_BAUD),
	       "the clock cannot make CONFIG_CONSOLE_BAUD to within 2 %");
#endif

#endif
