#include "host/bitbang.h"

#include <arpa/inet.h>
#include <errno.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "chip/rstc.h"
#include "core/stop.h"
#include "core/timeline.h"
#include "debug/tap.h"

#define NO_SOCKET (-1)
#define BATCH 4096

/*
 * The protocol has no speed, so TCK is taken to be the fastest that the core can follow. This
 * is what gives the core time to keep up with a debugger that does not wait for it.
 */
#define CYCLES_PER_TCK 6
#define TCKS_PER_TURN 16

/* As over USB. It also lets the flash finish within OpenOCD's few polls on a host that is busy. */
#define ANSWER_TIME MILLISECOND

static int listener = NO_SOCKET, client = NO_SOCKET;
static char commands[BATCH], answers[BATCH];
static size_t received, done, answered;
static bool tck;

static void next_turn(void *context);
static struct timer core_turn = {.fire = next_turn};

void bitbang_listen(unsigned port)
{
	struct sockaddr_in address = {
		.sin_family = AF_INET,
		.sin_port = htons(port),
		.sin_addr.s_addr = htonl(INADDR_LOOPBACK),
	};
	socklen_t size = sizeof(address);

	listener = socket(AF_INET, SOCK_STREAM | SOCK_NONBLOCK, 0);
	if (listener < 0 ||
	    setsockopt(listener, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) ||
	    bind(listener, (struct sockaddr *)&address, size) || listen(listener, 1) ||
	    getsockname(listener, (struct sockaddr *)&address, &size))
		fatal("cannot listen for JTAG on port %u: %s", port, strerror(errno));
	notice("JTAG is on 127.0.0.1:%u", ntohs(address.sin_port));
}

static void hang_up(void)
{
	close(client);
	client = NO_SOCKET;
	received = done = answered = 0;
	rstc_set_pin(false);
}

static void receive(void)
{
	ssize_t size = recv(client, commands, sizeof(commands), 0);

	if (size <= 0) {
		hang_up();
		return;
	}
	received = size;
	done = 0;
	timeline_alert();
}

void bitbang_wait(int timeout_ms)
{
	struct pollfd request = {.fd = client == NO_SOCKET ? listener : client, .events = POLLIN};

	if (done < received || (request.fd == NO_SOCKET && !timeout_ms) ||
	    poll(&request, 1, timeout_ms) <= 0)
		return;
	if (client != NO_SOCKET) {
		receive();
		return;
	}
	client = accept(listener, NULL, NULL);
	if (client != NO_SOCKET)
		setsockopt(client, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
}

bool bitbang_has_work(void)
{
	return done < received && !core_turn.armed;
}

/* The debugger usually answers within moments, which is worth waiting for. */
static void next_turn(void *context)
{
	bitbang_wait(client != NO_SOCKET);
	timeline_alert();
}

/* Returns the number of rising edges of TCK. */
static unsigned obey(char command)
{
	if (command >= '0' && command <= '7') {
		bool rises = !tck && (command & 4);

		tck = command & 4;
		if (rises)
			tap_rising_edge(command & 2, command & 1);
		return rises;
	}
	if (command == 'R')
		answers[answered++] = '0' + tap_tdo();
	if (command >= 'r' && command <= 'u') {
		if ((command - 'r') & 2)
			tap_reset();
		rstc_set_pin((command - 'r') & 1);
		return TCKS_PER_TURN;
	}
	return 0;
}

void bitbang_work(void)
{
	unsigned edges = 0;

	while (done < received && edges < TCKS_PER_TURN)
		edges += obey(commands[done++]);
	timer_at_cycle(&core_turn, timeline.cycles + edges * CYCLES_PER_TCK);
	if (done < received || !answered)
		return;
	if (send(client, answers, answered, 0) < 0)
		hang_up();
	answered = 0;
	timer_at_time(&core_turn, timeline_now() + ANSWER_TIME);
}
