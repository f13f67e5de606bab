/* The pins of the MPS2: the FPGA's outputs to the LEDs. They read back, and have no edges. */
#include "drivers/pins/pins.h"
#include <chip/registers.h>

void pins_chip_power(bool on)
{
	(void)on;
}

int pins_chip_start(void)
{
	return 0;
}

void pins_chip_stop(void)
{
}

uint32_t pins_chip_busy(void)
{
	return 0;
}

void pins_chip_configure(uint32_t mask, unsigned int mode)
{
	pins_chip_drive(mask, mode & MOS_PIN_HIGH);
}

void pins_chip_release(uint32_t mask)
{
	pins_chip_drive(mask, false);
}

void pins_chip_drive(uint32_t mask, bool high)
{
	FPGA_IO->leds = high ? FPGA_IO->leds | mask : FPGA_IO->leds & ~mask;
}

uint32_t pins_chip_driven(void)
{
	return FPGA_IO->leds;
}

uint32_t pins_chip_levels(void)
{
	return FPGA_IO->leds;
}

void pins_chip_watch(uint32_t mask)
{
	(void)mask;
}

uint32_t pins_chip_changes(void)
{
	return 0;
}
