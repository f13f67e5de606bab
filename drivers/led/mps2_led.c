/* The two user LEDs of the MPS2, which the FPGA's own register drives. */
#include "drivers/pins/pins.h"
#include "kernel/call/check.h"
#include <chip/registers.h>

int sys_led_set(unsigned int led, bool lit)
{
	if (bad(led >= MOS_LED_COUNT))
		return -EINVAL;
	if (IS_ENABLED(CONFIG_PINS) && pins_claimed() >> led & 1)
		return -EBUSY;
	FPGA_IO->leds = (FPGA_IO->leds & ~(1u << led)) | (uint32_t)lit << led;
	return 0;
}

int sys_led_toggle(unsigned int led)
{
	if (bad(led >= MOS_LED_COUNT))
		return -EINVAL;
	return sys_led_set(led, !(FPGA_IO->leds >> led & 1));
}
