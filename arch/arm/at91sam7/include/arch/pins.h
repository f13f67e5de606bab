/* The pins of the SAM7-P256, for <mos/pin.h>. Pin n is PAn. */
#ifndef ARCH_PINS_H
#define ARCH_PINS_H

#define MOS_PIN_COUNT 32

#define MOS_PIN_LED1 18    /* green; low is lit. It is LED 0 of <mos/led.h> */
#define MOS_PIN_LED2 17    /* yellow */
#define MOS_PIN_BUTTON1 19 /* low is pressed */
#define MOS_PIN_BUTTON2 20

#endif
