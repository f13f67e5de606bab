/* What the world does to the board, and when. Documentation/simulator.md gives the format. */
#ifndef HOST_SCRIPT_H
#define HOST_SCRIPT_H

#include "core/timeline.h"

enum action {
	ACTION_PIN,
	ACTION_SEND,
	ACTION_LINE_ERROR,
	ACTION_NRST,
	ACTION_AWAIT,
	ACTION_STOP
};

struct step {
	picos_t time;
	bool relative; /* to the end of the step before */
	enum action action;
	unsigned target; /* a pin or a serial port */
	unsigned value;  /* an enum pin_drive, or a line symbol */
	char *bytes;
	size_t size;
};

struct script {
	struct step *steps;
	size_t count;
};

/* Reads all of the script and of the files that it sends. Any fault in them is fatal. */
struct script script_read(const char *path);

void script_play(struct script script);

#endif
