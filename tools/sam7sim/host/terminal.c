#include "host/terminal.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "core/stop.h"

#define DRAIN_STEP_MS 5

static struct termios as_found;

static void restore(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &as_found);
}

bool terminal_take_input(void)
{
	struct termios keys;

	if (tcgetattr(STDIN_FILENO, &as_found))
		return true;
	if (tcgetpgrp(STDIN_FILENO) != getpgrp())
		return false;
	keys = as_found;
	keys.c_lflag &= ~(ICANON | ECHO);
	keys.c_iflag &= ~ICRNL;
	atexit(restore);
	tcsetattr(STDIN_FILENO, TCSANOW, &keys);
	return true;
}

int terminal_open_pty(int *far_end)
{
	int near_end = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	struct termios raw;

	if (near_end < 0 || grantpt(near_end) || unlockpt(near_end) ||
	    (*far_end = open(ptsname(near_end), O_RDWR | O_NOCTTY)) < 0 ||
	    tcgetattr(*far_end, &raw))
		fatal("cannot open a pseudo-terminal: %s", strerror(errno));
	cfmakeraw(&raw);
	tcsetattr(*far_end, TCSANOW, &raw);
	return near_end;
}

void terminal_drain_pty(int far_end, int patience_ms)
{
	int unread, before = 0;

	for (int waited = 0; waited < patience_ms; waited += DRAIN_STEP_MS) {
		poll(NULL, 0, DRAIN_STEP_MS);
		if (ioctl(far_end, FIONREAD, &unread) || !unread)
			return;
		if (unread != before)
			waited = 0;
		before = unread;
	}
}
