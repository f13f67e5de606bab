/* The calls that attach the application's interrupt handlers. The port does the work. */
#include "kernel/call/check.h"
#include "kernel/io/io.h"

int sys_irq_attach(unsigned int source, void (*handler)(void), unsigned int priority,
		   enum mos_irq_trigger trigger)
{
	if (bad_function(handler))
		return -EINVAL;
	return arch_irq_attach(source, handler, priority, trigger);
}

int sys_fiq_attach(unsigned int source, void (*handler)(void), enum mos_irq_trigger trigger)
{
	if (bad_function(handler))
		return -EINVAL;
	return arch_fiq_attach(source, handler, trigger);
}

static bool is_a_drivers(unsigned int source)
{
	return IS_ENABLED(CONFIG_IO) && device_holds_irq(source);
}

int sys_irq_detach(unsigned int source)
{
	return is_a_drivers(source) ? -EBUSY : arch_irq_detach(source);
}

int sys_irq_enable(unsigned int source, bool enabled)
{
	return is_a_drivers(source) ? -EBUSY : arch_irq_enable(source, enabled);
}
