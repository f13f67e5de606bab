/* LEDs on pins of PIOA, which drives outputs even without its clock. */
#include "drivers/pins/pins.h"
#include "kernel/call/check.h"
#include "kernel/init.h"
#include <chip/board.h>
#include <chip/registers.h>

static void led_init(void)
{
	const uint32_t pins = BOARD_LED_PIN(0) | BOARD_LED_PIN(1);

	PIOA->set = pins;
	PIOA->output.on = pins;
	PIOA->owned.on = pins;
}
RUN_AT_BOOT(led_init);

int sys_led_set(unsigned int led, bool lit)
{
	if (bad(led >= MOS_LED_COUNT))
		return -EINVAL;
	if (IS_ENABLED(CONFIG_PINS) && pins_claimed() & BOARD_LED_PIN(led))
		return -EBUSY;
	*(lit ? &PIOA->clear : &PIOA->set) = BOARD_LED_PIN(led);
	return 0;
}

int sys_led_toggle(unsigned int led)
{
	if (bad(led >= MOS_LED_COUNT))
		return -EINVAL;
	return sys_led_set(led, PIOA->driven & BOARD_LED_PIN(led));
}
