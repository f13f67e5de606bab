/* The application's handlers in the interrupt controller. */
#include "arch/arm/at91sam7/tick.h"
#include "arch/arm/chip.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define BIT(source) (1u << (source))
#define PIN_SOURCES (BIT(MOS_IRQ_FIQ_PIN) | BIT(MOS_IRQ_PIN0) | BIT(MOS_IRQ_PIN1))
#define REAL_SOURCES (PIN_SOURCES | (BIT(MOS_IRQ_TC2 + 1) - 1 - BIT(3)))

static uint32_t attached MOS_KERNEL_BSS;
static uint32_t fast MOS_KERNEL_BSS; /* the one attached source that raises FIQ */

static bool exists(unsigned int source)
{
	return source < MOS_IRQ_COUNT && BIT(source) & REAL_SOURCES;
}

static int check_free(unsigned int source, enum mos_irq_trigger trigger)
{
	if (!exists(source) ||
	    trigger > (BIT(source) & PIN_SOURCES ? MOS_IRQ_FALLING : MOS_IRQ_EDGE))
		return -EINVAL;
	return attached & BIT(source) ? -EBUSY : 0;
}

static void start(unsigned int source, unsigned int priority, enum mos_irq_trigger trigger)
{
	bool edge = trigger == MOS_IRQ_EDGE || trigger == MOS_IRQ_FALLING;
	bool high = trigger == MOS_IRQ_EDGE || trigger == MOS_IRQ_LEVEL;

	attached |= BIT(source);
	AIC->mode[source] = priority | (edge ? AIC_MODE_EDGE : 0) | (high ? AIC_MODE_HIGH : 0);
	AIC->clear = BIT(source);
	AIC->enable = BIT(source);
}

int arch_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority,
		    enum mos_irq_trigger trigger)
{
	int error = check_free(source, trigger);

	if (source == MOS_IRQ_FIQ_PIN || priority > MOS_IRQ_MAX_PRIORITY ||
	    (source == MOS_IRQ_SYSTEM && (priority || trigger != MOS_IRQ_LEVEL)))
		return -EINVAL;
	if (error)
		return error;

	if (source == MOS_IRQ_SYSTEM) {
		attached |= BIT(source);
		system_irq_sharer = handler;
	} else {
		AIC->vector[source] = (uintptr_t)handler;
		start(source, priority, trigger);
	}
	return 0;
}

int arch_fiq_attach(unsigned int source, void (*handler)(void), enum mos_irq_trigger trigger)
{
	int error = source == MOS_IRQ_SYSTEM ? -EINVAL : check_free(source, trigger);

	if (error || fast)
		return error ? error : -EBUSY;
	fast = BIT(source);
	AIC->vector[MOS_IRQ_FIQ_PIN] = (uintptr_t)handler;
	AIC->force_fast = fast & ~BIT(MOS_IRQ_FIQ_PIN);
	start(source, 0, trigger);
	return 0;
}

HOT_PATH void chip_fast_interrupt(void)
{
	void (*handler)(void) = (void (*)(void))AIC->vector[MOS_IRQ_FIQ_PIN];

	AIC->clear = fast; /* reading the vector register would clear only the pin's edge */
	handler();
}

static int check_attached(unsigned int source)
{
	if (!exists(source))
		return -EINVAL;
	return attached & BIT(source) ? 0 : -ENOENT;
}

int arch_irq_detach(unsigned int source)
{
	int error = check_attached(source);

	if (error)
		return error;
	attached &= ~BIT(source);
	if (source == MOS_IRQ_SYSTEM) {
		system_irq_sharer = NULL;
	} else {
		AIC->disable = BIT(source);
		AIC->unforce_fast = BIT(source);
		fast &= ~BIT(source);
	}
	return 0;
}

int arch_irq_enable(unsigned int source, bool enabled)
{
	int error = source == MOS_IRQ_SYSTEM ? -EBUSY : check_attached(source);

	if (!error)
		*(enabled ? &AIC->enable : &AIC->disable) = BIT(source);
	return error;
}

CALL_ENTRY int mos_irq_raise(unsigned int source)
{
	if (!exists(source))
		return -EINVAL;
	/* The handler sees all that came before, and we its work. */
	__asm__ volatile("" ::: "memory");
	AIC->set = BIT(source);
	__asm__ volatile("" ::: "memory");
	return 0;
}
