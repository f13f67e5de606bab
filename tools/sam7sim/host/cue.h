/* Things that happen once the DBGU has sent a given text. */
#ifndef HOST_CUE_H
#define HOST_CUE_H

#include "core/util.h"

#define MAX_CUE_LENGTH 256

struct cue {
	void (*fire)(void *context);
	void *context;
	const char *text;
	size_t length;
	size_t heard;
	struct cue *next;
};

/* Only what is sent from now on counts. The cue fires once. */
void cue_await(struct cue *cue, const char *text, size_t length);
void cue_hear(uint8_t byte);

#endif
