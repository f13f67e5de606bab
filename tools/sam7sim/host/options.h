/* The command line. */
#ifndef HOST_OPTIONS_H
#define HOST_OPTIONS_H

#include "chip/uart.h"
#include "core/timeline.h"

#define NO_JTAG (-1)

/* Paths and texts that were not given are NULL. */
struct options {
	const char *image, *flash, *script, *vcd, *report, *coverage, *until;
	const char *profile, *profile_from, *profile_to, *profile_by;
	const char *ports[UART_COUNT];
	picos_t duration; /* 0 for no limit */
	uint64_t cut_at_cycle, cut_in_write;
	unsigned cut_percent;
	uint64_t chip_id, worn_page; /* NEVER if not given */
	int jtag_port;
	bool lenient, realtime;
};

struct options options_parse(int argc, char **argv);

#endif
