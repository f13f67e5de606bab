/* The chip as a whole, once it runs: aborts, the core's clock, resets and the watchdog. */
#include "arch/arm/chip.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>
#include <mos/system.h>

uintptr_t chip_abort_address(void)
{
	return MC->abort_address;
}

void arch_idle(void)
{
	if (IS_ENABLED(CONFIG_POWER_STOPS_CORE))
		PMC->system_disable = PMC_CORE_CLOCK;
}

void arch_reset(void)
{
	RSTC->control = RSTC_KEY | RSTC_RESET_CORE | RSTC_RESET_PERIPHERALS;
	for (;;)
		continue;
}

int arch_reset_cause(void)
{
	static const uint8_t causes[8] = {
		[0] = MOS_RESET_POWER_UP, [2] = MOS_RESET_WATCHDOG,  [3] = MOS_RESET_SOFTWARE,
		[4] = MOS_RESET_PIN,      [5] = MOS_RESET_BROWN_OUT,
	};

	return causes[RSTC_TYPE(RSTC->status)];
}

void arch_watchdog_feed(void)
{
	WATCHDOG->control = WATCHDOG_RESTART;
}
