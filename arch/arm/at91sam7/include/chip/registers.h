/* The registers of the AT91SAM7S that MOS uses. Documentation/hardware.md has the facts. */
#ifndef CHIP_REGISTERS_H
#define CHIP_REGISTERS_H

#include <stddef.h>
#include <stdint.h>

typedef volatile uint32_t reg32;

struct aic {
	reg32 mode[32];
	reg32 vector[32];
	reg32 irq_vector; /* a read acknowledges */
	reg32 fiq_vector;
	reg32 current, pending, enabled, core_status;
	reg32 reserved0[2];
	reg32 enable, disable, clear, set;
	reg32 end_of_interrupt;
	reg32 spurious_vector;
	reg32 debug_control;
	reg32 reserved1;
	reg32 force_fast, unforce_fast, forced_fast;
};
_Static_assert(offsetof(struct aic, forced_fast) == 0x148, "AIC");

#define AIC ((struct aic *)0xfffff000)
#define AIC_PRIORITY_LEVELS 8
#define AIC_MODE_EDGE (1u << 5)
#define AIC_MODE_HIGH (1u << 6) /* pins only; the peripherals are active high */

struct pdc_buffer {
	reg32 pointer, count;
};

/* DMA. When a count reaches 0, the next buffer moves in. */
struct pdc {
	struct pdc_buffer receive, transmit, next_receive, next_transmit;
	reg32 control, status;
};

#define PDC_RECEIVE_ON (1u << 0)
#define PDC_RECEIVE_OFF (1u << 1)
#define PDC_TRANSMIT_ON (1u << 8)
#define PDC_TRANSMIT_OFF (1u << 9)

struct uart {
	reg32 control, mode;
	reg32 irq_enable, irq_disable, irq_enabled, status;
	reg32 receive, transmit;
	reg32 baud_divisor;
	reg32 pause_bits; /* not in the DBGU */
	reg32 reserved[54];
	struct pdc dma;
};
_Static_assert(offsetof(struct uart, dma.control) == 0x120, "UART");

#define DBGU ((struct uart *)0xfffff200)
#define USART0 ((struct uart *)0xfffc0000)
#define USART1 ((struct uart *)0xfffc4000)
#define UART_RESET_RECEIVER (1u << 2)
#define UART_RESET_TRANSMITTER (1u << 3)
#define UART_ENABLE_RECEIVER (1u << 4)
#define UART_ENABLE_TRANSMITTER (1u << 6)
#define UART_RESET_ERRORS (1u << 8)
#define UART_AWAIT_PAUSE (1u << 11) /* the one after the next character */
#define UART_MODE_DATA_BITS(count) (((count)-5u) << 6)
#define UART_MODE_EVEN_PARITY (0u << 9)
#define UART_MODE_ODD_PARITY (1u << 9)
#define UART_MODE_NO_PARITY (4u << 9)
#define UART_MODE_STOP_BITS(count) (((count)-1u) << 13)
#define UART_TRANSMIT_READY (1u << 1)
#define UART_DMA_RECEIVED (1u << 3) /* a buffer has ended since a count was last written */
#define UART_DMA_SENT (1u << 4)
#define UART_OVERRAN (1u << 5)
#define UART_FRAME_ERROR (1u << 6)
#define UART_PARITY_ERROR (1u << 7)
#define UART_PAUSED (1u << 8)
#define UART_TRANSMIT_EMPTY (1u << 9)

/* One feature of the 32 pins: writing 1s turns it on or off for those pins. */
struct pio_switch {
	reg32 on, off, status, reserved;
};

struct pio {
	struct pio_switch owned; /* by the PIO, not by a peripheral */
	struct pio_switch output;
	struct pio_switch filter;
	reg32 set, clear, driven, level;
	reg32 irq_enable, irq_disable, irq_enabled, changed;
	struct pio_switch open_drain;
	struct pio_switch no_pull_up;
	reg32 select_a, select_b, selected_b;
};
_Static_assert(offsetof(struct pio, selected_b) == 0x78, "PIO");

#define PIOA ((struct pio *)0xfffff400)

struct pmc {
	reg32 system_enable, system_disable, system_enabled;
	reg32 reserved0;
	reg32 peripheral_enable, peripheral_disable, peripheral_enabled;
	reg32 reserved1;
	reg32 oscillator, main_frequency;
	reg32 reserved2;
	reg32 pll, master_clock;
	reg32 reserved3[11];
	reg32 irq_enable, irq_disable, status, irq_enabled;
};
_Static_assert(offsetof(struct pmc, status) == 0x68, "PMC");

#define PMC ((struct pmc *)0xfffffc00)
#define PMC_CORE_CLOCK (1u << 0)
#define PMC_OSCILLATOR_ON (1u << 0)
#define PMC_OSCILLATOR_WAIT(eighths) ((eighths) << 8) /* in units of 8 slow clocks */
#define PMC_PLL(multiplier, divider, wait) (((multiplier)-1) << 16 | (wait) << 8 | (divider))
#define PMC_SOURCE_PLL 3u
#define PMC_SOURCE_MASK 3u
#define PMC_PRESCALER(log2) ((log2) << 2)
#define PMC_OSCILLATOR_READY (1u << 0)
#define PMC_PLL_LOCKED (1u << 2)
#define PMC_MASTER_READY (1u << 3)

struct rstc {
	reg32 control, status, mode;
};

#define RSTC ((struct rstc *)0xfffffd00)
#define RSTC_KEY (0xa5u << 24)
#define RSTC_RESET_CORE (1u << 0)
#define RSTC_RESET_PERIPHERALS (1u << 2)
#define RSTC_PIN_ENABLE (1u << 0)
#define RSTC_TYPE(status) ((status) >> 8 & 7)

struct pit {
	reg32 mode, status;
	reg32 take; /* as peek, but a read clears the periods and the interrupt */
	reg32 peek;
};

#define PIT ((struct pit *)0xfffffd30)
#define PIT_ENABLE (1u << 24)
#define PIT_IRQ_ENABLE (1u << 25)
#define PIT_COUNT(value) ((value)&0xfffff)
#define PIT_PERIODS(value) ((value) >> 20)
#define PIT_LONGEST_PERIOD 0x100000u
#define PIT_CYCLES_PER_COUNT 16u

struct watchdog {
	reg32 control;
	reg32 mode; /* takes one write for each reset */
	reg32 status;
};

#define WATCHDOG ((struct watchdog *)0xfffffd40)
#define WATCHDOG_RESTART 0xa5000001u
#define WATCHDOG_HZ 256u /* nominal: the slow clock divided by 128 */
#define WATCHDOG_COUNTS(count) ((count) << 16 | (count)) /* and may be restarted at any time */
#define WATCHDOG_RESETS (1u << 13)
#define WATCHDOG_DISABLE (1u << 15)
#define WATCHDOG_HALT_IN_DEBUG (1u << 28)

struct memory_controller {
	reg32 remap, abort_status, abort_address;
	reg32 reserved[21];
	reg32 flash_mode, flash_command, flash_status;
};
_Static_assert(offsetof(struct memory_controller, flash_mode) == 0x60, "MC");

#define MC ((struct memory_controller *)0xffffff00)
#define MC_REMAP_TOGGLE 1u
#define MC_FLASH_WAIT_STATES(count) ((count) << 8)

#endif
