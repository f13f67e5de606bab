/*
 * Serial ports (CONFIG_UART): commands for mos_io_control().
 *
 * A port starts at 115200 baud, 8N1, and keeps its settings when it is closed. A write of at most
 * half of CONFIG_UART_BUFFER bytes is never split, so the lines of different tasks do not mix.
 */
#ifndef MOS_UART_H
#define MOS_UART_H

enum mos_uart_command {
	/*
	 * These two give -EINVAL for what the port cannot do, such as a rate that is over 2 % off,
	 * and -EBUSY while another handle is open or output is under way: see mos_io_flush().
	 */
	MOS_UART_SET_BAUD = 0x10,
	MOS_UART_SET_FRAMING, /* to a MOS_UART_FRAMING() */

	/* These return a count since boot. Errors between two interrupts count as one. */
	MOS_UART_OVERRUNS,
	MOS_UART_FRAMING_ERRORS,
	MOS_UART_PARITY_ERRORS,
};

enum mos_uart_parity {
	MOS_UART_NO_PARITY,
	MOS_UART_EVEN,
	MOS_UART_ODD,
};

#define MOS_UART_FRAMING(data_bits, parity, stop_bits)                                             \
	((data_bits) << 16 | (parity) << 8 | (stop_bits))
#define MOS_UART_8N1 MOS_UART_FRAMING(8, MOS_UART_NO_PARITY, 1)

#endif
