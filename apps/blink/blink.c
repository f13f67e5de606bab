/* The smallest useful system: two tasks that each blink an LED. */
#include <mos/mos.h>

static void blink(unsigned int led, mos_ticks_t half_period)
{
	for (;;) {
		mos_led_toggle(led);
		mos_task_sleep(half_period);
	}
}

static void blink_quickly(void *unused)
{
	(void)unused;
	blink(1, MOS_MS(100));
}

MOS_TASK_DEFINE(quick, blink_quickly, 1, 128);

void mos_root(void)
{
	blink(0, MOS_MS(250));
}
