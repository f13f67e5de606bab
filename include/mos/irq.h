/*
 * The application's own interrupt handlers (CONFIG_IRQ_HANDLERS). Sources are numbered as in the
 * chip's datasheet. A handler is a plain C function. It runs privileged on the interrupt stack,
 * and a source of higher priority interrupts it. Context: any, for all of these.
 */
#ifndef MOS_IRQ_H
#define MOS_IRQ_H

#include <arch/irq_sources.h>
#include <mos/types.h>

enum mos_irq_trigger {
	MOS_IRQ_LEVEL,   /* while the peripheral asks, or the pin is high */
	MOS_IRQ_EDGE,    /* when it begins to ask, the pin rises, or mos_irq_raise() is called */
	MOS_IRQ_LOW,     /* pins only */
	MOS_IRQ_FALLING, /* pins only */
};

/**
 * mos_irq_attach() - install @handler and enable @source
 *
 * @priority is 0 to MOS_IRQ_MAX_PRIORITY; the tick has 0. The tick's own source can be shared:
 * it stays at priority 0 and level triggered, and @handler is then called on every tick too, so
 * it must test its device's status.
 *
 * Return: 0, or -EBUSY if @source has a handler.
 */
int mos_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority,
		   enum mos_irq_trigger trigger);

/**
 * mos_fiq_attach() - make @source the one fast interrupt (CONFIG_FIQ)
 *
 * The scheduler never masks it; the loader does while it writes a page of flash. In return,
 * @handler may call nothing of MOS but mos_irq_raise().
 *
 * Return: 0, or -EBUSY if there is one already or @source has a handler.
 */
int mos_fiq_attach(unsigned int source, void (*handler)(void), enum mos_irq_trigger trigger);

/**
 * mos_irq_detach() - disable @source and remove its handler of either kind
 *
 * Return: 0, -ENOENT if it has no handler, or -EBUSY if that is a driver's.
 */
int mos_irq_detach(unsigned int source);

/**
 * mos_irq_enable() - let an attached source through, or hold it back; an edge is remembered
 *
 * Return: 0, -ENOENT if it has no handler, or -EBUSY for the tick's source or a driver's.
 */
int mos_irq_enable(unsigned int source, bool enabled);

/* Makes an edge-triggered source pending. This does not enter the kernel. */
int mos_irq_raise(unsigned int source);

#endif
