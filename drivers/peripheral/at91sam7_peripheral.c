/* Clocks and interrupts for drivers. The system blocks share one interrupt and have no gate. */
#include "drivers/peripheral/at91sam7_peripheral.h"
#include "arch/arm/at91sam7/tick.h"
#include "kernel/io/device.h"
#include <chip/registers.h>

static uint32_t started_here MOS_KERNEL_BSS;

void peripheral_clock(unsigned int source, bool on)
{
	uint32_t clock = source == MOS_IRQ_SYSTEM ? 0 : 1u << source;

	if (on) {
		started_here |= clock & ~PMC->peripheral_enabled;
		PMC->peripheral_enable = clock;
	} else {
		PMC->peripheral_disable = clock & started_here;
		started_here &= ~clock;
	}
}

int peripheral_attach(unsigned int source, void (*handler)(void), unsigned int priority)
{
	if (source != MOS_IRQ_SYSTEM)
		return device_irq_attach(source, handler, priority);
	if (system_irq_driver)
		return -EBUSY;
	system_irq_driver = handler;
	return 0;
}

void peripheral_detach(unsigned int source)
{
	if (source == MOS_IRQ_SYSTEM)
		system_irq_driver = NULL;
	else
		device_irq_detach(source);
}
