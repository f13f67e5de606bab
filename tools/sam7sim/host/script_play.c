#include "host/script.h"

#include "chip/pio.h"
#include "chip/rstc.h"
#include "core/stop.h"
#include "host/cue.h"
#include "host/port.h"

static struct script playing;
static size_t done;

static void take_step(void *context);
static void text_seen(void *context);
static struct timer next_step = {.fire = take_step};
static struct cue awaited = {.fire = text_seen};

static void schedule_after(picos_t last)
{
	const struct step *step;

	if (done == playing.count)
		return;
	step = &playing.steps[done];
	timer_at_time(&next_step, step->relative ? last + step->time : MAX(last, step->time));
}

static void text_seen(void *context)
{
	schedule_after(timeline_now());
}

static void take_step(void *context)
{
	const struct step *step = &playing.steps[done++];

	switch (step->action) {
	case ACTION_PIN:
		pio_drive(step->target, step->value);
		break;
	case ACTION_SEND:
		for (size_t i = 0; i < step->size; i++)
			port_queue_input(step->target, (uint8_t)step->bytes[i]);
		break;
	case ACTION_LINE_ERROR:
		port_queue_input(step->target, step->value);
		break;
	case ACTION_NRST:
		rstc_set_pin(step->value == DRIVE_LOW);
		break;
	case ACTION_AWAIT:
		cue_await(&awaited, step->bytes, step->size);
		return;
	case ACTION_STOP:
		stop(STOP_SCRIPT);
	}
	schedule_after(next_step.time);
}

void script_play(struct script script)
{
	playing = script;
	schedule_after(0);
}
