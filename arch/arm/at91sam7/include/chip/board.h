/* What is wired to the pins of PIOA on the Olimex SAM7-P256. */
#ifndef CHIP_BOARD_H
#define CHIP_BOARD_H

/* The serial ports, all as function A. */
#define BOARD_DBGU_PINS (1u << 9 | 1u << 10)
#define BOARD_USART0_PINS (1u << 5 | 1u << 6)
#define BOARD_USART1_PINS (1u << 21 | 1u << 22)

/* LED 0 is the green one on PA18, LED 1 the yellow one on PA17. Low is lit. */
#define BOARD_LED_PIN(led) (1u << 18 >> (led))

#endif
