/* The pins of the AT91SAM7S: PIOA. */
#include "drivers/peripheral/at91sam7_peripheral.h"
#include "drivers/pins/pins.h"
#include "kernel/compiler.h"
#include <arch/irq_sources.h>
#include <chip/board.h>
#include <chip/registers.h>

#define IRQ_PRIORITY 1

/* While nobody claims them, these belong to <mos/led.h>. */
#define LED_PINS (IS_ENABLED(CONFIG_LED) ? BOARD_LED_PIN(0) | BOARD_LED_PIN(1) : 0)

static void turn(struct pio_switch *feature, uint32_t mask, bool on)
{
	*(on ? &feature->on : &feature->off) = mask;
}

void pins_chip_power(bool on)
{
	peripheral_clock(MOS_IRQ_PIOA, on);
}

int pins_chip_start(void)
{
	int error = peripheral_attach(MOS_IRQ_PIOA, pins_interrupt, IRQ_PRIORITY);

	if (!error)
		pins_chip_watch(0);
	return error;
}

void pins_chip_stop(void)
{
	peripheral_detach(MOS_IRQ_PIOA);
}

uint32_t pins_chip_busy(void)
{
	return ~PIOA->owned.status;
}

/* The output comes on last, so that the pin shows no level but the one asked for. */
void pins_chip_configure(uint32_t mask, unsigned int mode)
{
	turn(&PIOA->no_pull_up, mask, !(mode & MOS_PIN_PULL_UP));
	turn(&PIOA->open_drain, mask, mode & MOS_PIN_OPEN_DRAIN);
	if (mode & MOS_PIN_OUTPUT)
		pins_chip_drive(mask, mode & MOS_PIN_HIGH);
	turn(&PIOA->output, mask, mode & MOS_PIN_OUTPUT);
}

void pins_chip_release(uint32_t mask)
{
	PIOA->output.off = mask;
	pins_chip_configure(mask, MOS_PIN_INPUT | MOS_PIN_PULL_UP);
	pins_chip_configure(mask & LED_PINS, MOS_PIN_OUTPUT | MOS_PIN_HIGH | MOS_PIN_PULL_UP);
}

void pins_chip_drive(uint32_t mask, bool high)
{
	*(high ? &PIOA->set : &PIOA->clear) = mask;
}

uint32_t pins_chip_driven(void)
{
	return PIOA->driven;
}

uint32_t pins_chip_levels(void)
{
	return PIOA->level;
}

void pins_chip_watch(uint32_t mask)
{
	PIOA->irq_disable = ~mask;
	PIOA->irq_enable = mask;
}

uint32_t pins_chip_changes(void)
{
	return PIOA->changed;
}
