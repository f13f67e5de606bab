/* The pins of the MPS2, for <mos/pin.h>: the FPGA's two outputs. The board names no button. */
#ifndef ARCH_PINS_H
#define ARCH_PINS_H

#define MOS_PIN_COUNT 2

#define MOS_PIN_LED1 0 /* high is lit. It is LED 0 of <mos/led.h> */
#define MOS_PIN_LED2 1

#endif
