/* The registers of the MPS2 that MOS uses. Documentation/mps2-an385.md has the facts. */
#ifndef CHIP_REGISTERS_H
#define CHIP_REGISTERS_H

#include <chip/clock.h>
#include <stdint.h>

typedef volatile uint32_t reg32;

/* It counts down, and starts again from `reload` after 0. */
struct apb_timer {
	reg32 control, value, reload;
	reg32 interrupt; /* writing 1 clears it */
};

#define TIMER0 ((struct apb_timer *)0x40000000)
#define TIMER1 ((struct apb_timer *)0x40001000)
#define TIMER_ENABLE (1u << 0)
#define TIMER_IRQ_ENABLE (1u << 3)

struct dual_timer {
	reg32 load, value, control;
};

#define DUAL_TIMER ((struct dual_timer *)0x40002000)
#define DUAL_TIMER_32_BITS (1u << 1)
#define DUAL_TIMER_ENABLE (1u << 7)

/* Always 8N1, with room for one byte each way. */
struct apb_uart {
	reg32 data;
	reg32 state; /* writing 1 clears an overrun */
	reg32 control;
	reg32 interrupts; /* writing 1 clears one */
	reg32 baud_divisor;
};

#define UART0 ((struct apb_uart *)0x40004000)
#define UART1 ((struct apb_uart *)0x40005000)
#define UART2 ((struct apb_uart *)0x40006000)
#define UART_DIVISOR(baud) ((MASTER_CLOCK_HZ + (baud) / 2) / (baud))
#define UART_BITS_PER_BYTE 10
#define UART_TRANSMIT_FULL (1u << 0) /* in state */
#define UART_RECEIVE_FULL (1u << 1)
#define UART_RECEIVE_OVERRUN (1u << 3)
#define UART_TRANSMIT (1u << 0) /* in control and interrupts */
#define UART_RECEIVE (1u << 1)
#define UART_TRANSMIT_IRQ (1u << 2) /* in control */
#define UART_RECEIVE_IRQ (1u << 3)

struct fpga_io {
	reg32 leds; /* a bit for each; 1 is lit */
};

#define FPGA_IO ((struct fpga_io *)0x40028000)

#endif
