#include "host/cue.h"

#include <string.h>

static struct cue *waiting;
static char recent[MAX_CUE_LENGTH];

void cue_await(struct cue *cue, const char *text, size_t length)
{
	cue->text = text;
	cue->length = length;
	cue->heard = 0;
	cue->next = waiting;
	waiting = cue;
}

void cue_hear(uint8_t byte)
{
	struct cue *rest = waiting;

	memmove(recent, recent + 1, sizeof(recent) - 1);
	recent[sizeof(recent) - 1] = byte;
	waiting = NULL;
	while (rest) {
		struct cue *cue = rest;

		rest = cue->next;
		if (++cue->heard >= cue->length &&
		    !memcmp(recent + sizeof(recent) - cue->length, cue->text, cue->length)) {
			cue->fire(cue->context);
		} else {
			cue->next = waiting;
			waiting = cue;
		}
	}
}
