/*
 * The device "pins" (CONFIG_PINS): commands for mos_io_control(), and the events that it reads.
 *
 * A pin belongs to the handle that claimed it, until it is released or the handle is closed.
 * Any command gives -EINVAL for a pin that does not exist, and -EPERM for one not claimed so.
 */
#ifndef MOS_PIN_H
#define MOS_PIN_H

#include <mos/types.h>

#ifdef CONFIG_PINS
#include <arch/pins.h> /* MOS_PIN_COUNT, and such names as MOS_PIN_LED1 and MOS_PIN_BUTTON1 */
#endif

/* The value of each is a pin's number, unless it says otherwise. */
enum mos_pin_command {
	MOS_PIN_CLAIM = 0x20, /* the number ORed with its mode; -EBUSY if the pin is in use */
	MOS_PIN_RELEASE,
	MOS_PIN_GET, /* returns the level, 0 or 1 */
	MOS_PIN_SET, /* these three are for outputs */
	MOS_PIN_CLEAR,
	MOS_PIN_TOGGLE,

	/*
	 * The value is a program's handle. Each event then spawns a source task of it, with the
	 * event as its argument, in place of being read. 0 undoes this (CONFIG_SOURCE_TASKS).
	 */
	MOS_PIN_SPAWN,
};

/* Modes. An output starts low unless MOS_PIN_HIGH is given. */
#define MOS_PIN_INPUT 0x0000
#define MOS_PIN_OUTPUT 0x0100
#define MOS_PIN_OPEN_DRAIN 0x0200 /* with MOS_PIN_OUTPUT */
#define MOS_PIN_HIGH 0x0400       /* with MOS_PIN_OUTPUT */
#define MOS_PIN_PULL_UP 0x0800
#define MOS_PIN_RISING 0x1000 /* an event for each such edge, once the pin has stopped bouncing */
#define MOS_PIN_FALLING 0x2000

/* An event is a uint32_t: the pin's number, ORed with MOS_PIN_RISING or MOS_PIN_FALLING. */
#define MOS_PIN_NUMBER(event) ((event)&0xff)

#endif
