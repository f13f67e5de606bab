/* From reset to the kernel. */
#include "arch/arm/chip.h"
#include "arch/image.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define OSCILLATOR_WAIT 6 /* 48 slow clocks, about 1.5 ms */
#define PLL_WAIT 28       /* slow clocks */

#define PRESCALER PMC_PRESCALER(PRESCALER_LOG2)

/* The watchdog counts on while the core sleeps, or a hung system would never reset. */
#ifdef CONFIG_WATCHDOG
#define WATCHDOG_MODE                                                                              \
	(WATCHDOG_RESETS | WATCHDOG_COUNTS(CONFIG_WATCHDOG_MS * WATCHDOG_HZ / 1000 - 1))
#else
#define WATCHDOG_MODE WATCHDOG_DISABLE
#endif

/* A write to a system register, and the bits of the PMC's status to wait for after it. */
struct step {
	int16_t address; /* these registers lie in the last 32 KiB, so 16 signed bits reach them */
	uint16_t ready;
	uint32_t value;
};

#define STEP(reg, value, ready)                                                                    \
	{                                                                                          \
		(int16_t)(uintptr_t) & (reg), (ready), (value)                                     \
	}

static const struct step steps[] = {
	STEP(WATCHDOG->mode, WATCHDOG_MODE | WATCHDOG_HALT_IN_DEBUG, PMC_MASTER_READY),
	STEP(MC->flash_mode, MC_FLASH_WAIT_STATES(CONFIG_FLASH_WAIT_STATES), 0),
	STEP(PMC->oscillator, PMC_OSCILLATOR_ON | PMC_OSCILLATOR_WAIT(OSCILLATOR_WAIT),
	     PMC_OSCILLATOR_READY),
	STEP(PMC->pll, PMC_PLL(PLL_MULTIPLIER, PLL_DIVIDER, PLL_WAIT), PMC_PLL_LOCKED),
	/* The prescaler and the source must never change in one write. */
	STEP(PMC->master_clock, PRESCALER, PMC_MASTER_READY),
	STEP(PMC->master_clock, PRESCALER | PMC_SOURCE_PLL, PMC_MASTER_READY),
};

static void start_clock(void)
{
	/* A debugger or a boot loader may have left the chip running from the PLL. */
	PMC->master_clock &= ~PMC_SOURCE_MASK;
	for (const struct step *step = steps; step != steps + ARRAY_SIZE(steps); step++) {
		*(reg32 *)(intptr_t)step->address = step->value;
		while (~PMC->status & step->ready)
			continue;
	}
}

static void spurious_interrupt(void)
{
	/* Nothing to do: the way out of every handler signals the end of the interrupt. */
}

/* A debugger's reset can leave sources enabled or in service, and SRAM mapped over the vectors. */
static void reset_interrupts(void)
{
	reg32 *mirror = NULL;

	__asm__("" : "+r"(mirror));    /* or the compiler takes it for a null pointer */
	*(reg32 *)CHIP_SRAM_START = 0; /* the far end of a stack; no reset vector is 0 */
	if (*mirror == 0)
		MC->remap = MC_REMAP_TOGGLE;

	AIC->disable = UINT32_MAX;
	AIC->clear = UINT32_MAX;
	AIC->unforce_fast = UINT32_MAX;
#pragma GCC unroll 1
	for (unsigned int level = 0; level < AIC_PRIORITY_LEVELS; level++)
		AIC->end_of_interrupt = level;
	AIC->spurious_vector = (uintptr_t)spurious_interrupt;
}

void chip_start(void)
{
	/* First, so that a probe can reset the chip whatever goes wrong with the clock. */
	RSTC->mode = RSTC_KEY | RSTC_PIN_ENABLE;
	start_clock(); /* before the loops, which would take seconds on the slow clock */
	image_set_up_memory();
	reset_interrupts();
	arch_leave_task(kernel_start);
}
