/* The interrupts that drivers hold, and that applications therefore cannot touch. */
#include "kernel/io/io.h"

static uint8_t held[(MOS_IRQ_COUNT + 7) / 8] MOS_KERNEL_BSS;

int device_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority)
{
	int error = arch_irq_attach(source, handler, priority, MOS_IRQ_LEVEL);

	if (!error)
		held[source / 8] |= 1u << source % 8;
	return error;
}

void device_irq_detach(unsigned int source)
{
	held[source / 8] &= ~(1u << source % 8);
	arch_irq_detach(source);
}

bool device_holds_irq(unsigned int source)
{
	return source < MOS_IRQ_COUNT && held[source / 8] & 1u << source % 8;
}
