/* The handlers of the interrupt controller's sources. It takes levels and edges alike. */
#include "arch/armv7m/port.h"

#define TICK_SOURCE MOS_IRQ_COUNT /* what a trace calls it */

#define WORD(source) ((source) / 32)
#define BIT(source) (1u << (source) % 32)

static void (*handlers[MOS_IRQ_COUNT])(void) MOS_KERNEL_BSS;

static void serve(unsigned int source)
{
	if (!IS_ENABLED(CONFIG_IRQ_HANDLERS) || source == TICK_SOURCE) {
		armv7m_tick();
		return;
	}

	void (*handler)(void) = handlers[source];

	arch_irq_unmask();
	if (likely(handler)) /* a more urgent one may have detached it just now */
		handler();
	arch_irq_mask();
}

void armv7m_dispatch(unsigned int exception)
{
	unsigned int source =
		exception == CORE_TICK_EXCEPTION ? TICK_SOURCE : exception - CORE_FIRST_SOURCE;
	unsigned int token = IS_ENABLED(CONFIG_HANDLER_HOOKS) ? kernel_handler_begins(source) : 0;

	serve(source);
	if (IS_ENABLED(CONFIG_HANDLER_HOOKS))
		kernel_handler_ends(token);
}

int arch_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority,
		    enum mos_irq_trigger trigger)
{
	if (source >= MOS_IRQ_COUNT || priority > MOS_IRQ_MAX_PRIORITY || trigger > MOS_IRQ_EDGE)
		return -EINVAL;
	if (handlers[source])
		return -EBUSY;
	handlers[source] = handler;
	NVIC->priority[source] = (uint8_t)CORE_PRIORITY(priority);
	NVIC->unpend[WORD(source)] = BIT(source);
	return arch_irq_enable(source, true);
}

int arch_irq_detach(unsigned int source)
{
	int error = arch_irq_enable(source, false);

	if (!error)
		handlers[source] = NULL;
	return error;
}

int arch_irq_enable(unsigned int source, bool enabled)
{
	if (source >= MOS_IRQ_COUNT)
		return -EINVAL;
	if (!handlers[source])
		return -ENOENT;
	(enabled ? NVIC->enable : NVIC->disable)[WORD(source)] = BIT(source);
	core_synchronise();
	return 0;
}

CALL_ENTRY int mos_irq_raise(unsigned int source)
{
	if (source >= MOS_IRQ_COUNT)
		return -EINVAL;
	__asm__ volatile("dmb" ::: "memory"); /* the handler sees all that came before */
	NVIC_TRIGGER = source;
	__asm__ volatile("dsb; isb" ::: "memory");
	return 0;
}
