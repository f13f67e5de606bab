/* The interrupt sources of the MPS2 with the AN385 image. */
#ifndef ARCH_IRQ_SOURCES_H
#define ARCH_IRQ_SOURCES_H

#define MOS_IRQ_UART0_RECEIVE 0
#define MOS_IRQ_UART0_TRANSMIT 1
#define MOS_IRQ_UART1_RECEIVE 2
#define MOS_IRQ_UART1_TRANSMIT 3
#define MOS_IRQ_UART2_RECEIVE 4
#define MOS_IRQ_UART2_TRANSMIT 5
#define MOS_IRQ_GPIO0 6
#define MOS_IRQ_GPIO1 7
#define MOS_IRQ_TIMER0 8
#define MOS_IRQ_TIMER1 9
#define MOS_IRQ_DUAL_TIMER 10
#define MOS_IRQ_SPI 11
#define MOS_IRQ_UART_OVERRUN 12
#define MOS_IRQ_COUNT 32

/* Every port names three sources that MOS does not use, for mos_irq_raise(). */
#define MOS_IRQ_SPARE0 29
#define MOS_IRQ_SPARE1 30
#define MOS_IRQ_SPARE2 31

/* Of the eight levels that every such core has, faults take the top and switches the bottom. */
#define MOS_IRQ_MAX_PRIORITY 5

#endif
