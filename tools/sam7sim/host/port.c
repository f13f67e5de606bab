#include "host/port.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "core/stop.h"
#include "host/cue.h"
#include "host/terminal.h"

#define FILE_PREFIX "file:"
#define NO_FILE (-1)
#define CHUNK 4096
#define READER_PATIENCE_MS 200

const char *const port_names[UART_COUNT] = {"dbgu", "usart0", "usart1"};

static struct port {
	int in, out;
	int pty_far_end;
	bool unheard; /* nobody has been reading the pseudo-terminal */
	uint8_t output[CHUNK];
	size_t output_size;
} ports[UART_COUNT];

const char *port_path(const char *spec)
{
	size_t length = strlen(FILE_PREFIX);

	return !strncmp(spec, FILE_PREFIX, length) && spec[length] ? spec + length : NULL;
}

bool port_spec_is_valid(const char *spec)
{
	return !strcmp(spec, "stdio") || !strcmp(spec, "none") || !strcmp(spec, "pty") ||
	       port_path(spec);
}

static bool is_ready(int fd, short events, int timeout_ms)
{
	struct pollfd request = {.fd = fd, .events = events};

	return poll(&request, 1, timeout_ms) > 0;
}

/* A slow reader holds the run up. As on a real line, output is lost if there is no reader. */
static bool wait_for_room(struct port *port)
{
	if (port->pty_far_end == NO_FILE)
		return is_ready(port->out, POLLOUT, -1);
	port->unheard = !is_ready(port->out, POLLOUT, port->unheard ? 0 : READER_PATIENCE_MS);
	return !port->unheard;
}

static void flush(struct port *port)
{
	for (size_t done = 0; done < port->output_size && port->out != NO_FILE;) {
		ssize_t written = write(port->out, port->output + done, port->output_size - done);

		if (written >= 0) {
			done += written;
		} else if (errno == EPIPE) {
			port->out = NO_FILE;
			stop(STOP_CLOSED);
		} else if (errno != EAGAIN && errno != EINTR) {
			fatal("%s: cannot write: %s", port_names[port - ports], strerror(errno));
		} else if (errno == EINTR || !wait_for_room(port)) {
			break;
		}
	}
	port->output_size = 0;
}

static void deliver(enum uart_unit unit, uint8_t byte)
{
	struct port *port = &ports[unit];

	port->output[port->output_size++] = byte;
	if (port->output_size == sizeof(port->output))
		flush(port);
	if (unit == UART_DBGU)
		cue_hear(byte);
}

void port_open(enum uart_unit unit, const char *spec)
{
	struct port *port = &ports[unit];

	line_deliver = deliver;
	port->in = port->out = port->pty_far_end = NO_FILE;
	if (!strcmp(spec, "stdio")) {
		port->in = terminal_take_input() ? STDIN_FILENO : NO_FILE;
		port->out = STDOUT_FILENO;
	} else if (!strcmp(spec, "pty")) {
		port->in = port->out = terminal_open_pty(&port->pty_far_end);
		notice("%s is on %s", port_names[unit], ptsname(port->out));
	} else if (port_path(spec)) {
		port->out = open(port_path(spec), O_WRONLY | O_CREAT | O_TRUNC, 0666);
		if (port->out < 0)
			fatal("%s: %s", port_path(spec), strerror(errno));
	}
}

void port_queue_input(enum uart_unit unit, line_symbol_t symbol)
{
	line_queue(unit, symbol);
	uart_input_arrived(unit);
}

/* The host's input is held back until the firmware listens, so that it can be piped in. */
static void fetch_input(enum uart_unit unit)
{
	struct port *port = &ports[unit];
	uint8_t bytes[CHUNK];
	ssize_t size;

	if (port->in == NO_FILE || line_waiting(unit) >= CHUNK || !uart_is_listening(unit) ||
	    !is_ready(port->in, POLLIN, 0))
		return;
	size = read(port->in, bytes, sizeof(bytes));
	if (!size || (size < 0 && errno != EAGAIN && errno != EINTR))
		port->in = NO_FILE;
	for (ssize_t i = 0; i < size; i++)
		port_queue_input(unit, bytes[i]);
}

void port_poll_all(void)
{
	for (enum uart_unit unit = 0; unit < UART_COUNT; unit++) {
		flush(&ports[unit]);
		fetch_input(unit);
	}
}

/* Errors and hang-ups are reported whatever events are asked for. */
bool port_reader_has_left(void)
{
	for (const struct port *port = ports; port < ports + UART_COUNT; port++)
		if (port->out == STDOUT_FILENO && is_ready(port->out, 0, 0))
			return true;
	return false;
}

void port_close_all(void)
{
	for (struct port *port = ports; port < ports + UART_COUNT; port++) {
		flush(port);
		if (port->pty_far_end != NO_FILE && !port->unheard)
			terminal_drain_pty(port->pty_far_end, READER_PATIENCE_MS);
	}
}
