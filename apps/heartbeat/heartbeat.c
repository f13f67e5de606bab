/* A program that can be built in or loaded: it blinks an LED and counts the beats. */
#include <mos/mos.h>

/* Built in, all instances would share this. Loaded, each has its own. */
static unsigned int beats;

static void beat(void *unused)
{
	(void)unused;
	while (beats < 60) {
		mos_led_toggle(0);
		mos_printf("task %d: beat %u\n", mos_task_self(), ++beats);
		mos_task_sleep(MOS_MS(1000));
	}
}

MOS_TASK_DEFINE(heartbeat, beat, 1, MOS_DATA_FOR_STACK(1024));
