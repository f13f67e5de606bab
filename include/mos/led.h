/* The board's LEDs (CONFIG_LED), numbered from 0. They start dark. Context: any. */
#ifndef MOS_LED_H
#define MOS_LED_H

#include <mos/types.h>

#define MOS_LED_COUNT CONFIG_LED_COUNT

/* Return, for both: 0, or -EBUSY while its pin is claimed through <mos/pin.h>. */
int mos_led_set(unsigned int led, bool lit);
int mos_led_toggle(unsigned int led);

#endif
