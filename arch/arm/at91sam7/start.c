/* From reset to the kernel, and what else belongs to the chip as a whole. */
#include "arch/arm/chip.h"
#include "kernel/compiler.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define OSCILLATOR_WAIT 6 /* 48 slow clocks, about 1.5 ms */
#define PLL_WAIT 28       /* slow clocks */

extern uint32_t mos_data_image[], mos_data_start[], mos_data_end[];
extern uint32_t mos_bss_start[], mos_bss_end[];

static __attribute__((noinline)) void set_and_wait(reg32 *reg, uint32_t value, uint32_t ready)
{
	*reg = value;
	while (!(PMC->status & ready))
		continue;
}

/*
 * The source and the prescaler must never change in one write. The first step matters when a
 * debugger or a boot loader has left the PLL running.
 */
static void start_clock(void)
{
	const uint32_t prescaler = PMC_PRESCALER(PRESCALER_LOG2);

	set_and_wait(&PMC->master_clock, PMC->master_clock & ~PMC_SOURCE_MASK, PMC_MASTER_READY);
	MC->flash_mode = MC_FLASH_WAIT_STATES(CONFIG_FLASH_WAIT_STATES);
	set_and_wait(&PMC->oscillator, PMC_OSCILLATOR_ON | PMC_OSCILLATOR_WAIT(OSCILLATOR_WAIT),
		     PMC_OSCILLATOR_READY);
	set_and_wait(&PMC->pll, PMC_PLL(PLL_MULTIPLIER, PLL_DIVIDER, PLL_WAIT), PMC_PLL_LOCKED);
	set_and_wait(&PMC->master_clock, prescaler, PMC_MASTER_READY);
	set_and_wait(&PMC->master_clock, prescaler | PMC_SOURCE_PLL, PMC_MASTER_READY);
}

/* The pointers are volatile so that these loops do not become calls into the C library. */
static void set_up_memory(void)
{
	const uint32_t *from = mos_data_image;

	for (volatile uint32_t *word = mos_bss_start; word != mos_bss_end; word++)
		*word = 0;
	for (volatile uint32_t *word = mos_data_start; word != mos_data_end; word++)
		*word = *from++;
	__asm__ volatile("" ::: "memory");
}

static void spurious_interrupt(void)
{
	/* Nothing to do: the way out of every handler signals the end of the interrupt. */
}

/* A debugger's reset can leave sources enabled or in service, and SRAM mapped over the vectors. */
static void reset_interrupts(void)
{
	const size_t reserved_vector = 0x14;
	uintptr_t mirror = reserved_vector;

	__asm__("" : "+r"(mirror)); /* or the compiler takes it for a null pointer's member */
	if (*(reg32 *)mirror != *(reg32 *)((uintptr_t)mos_rom_start + reserved_vector))
		MC->remap = MC_REMAP_TOGGLE;

	AIC->disable = UINT32_MAX;
	AIC->clear = UINT32_MAX;
	AIC->unforce_fast = UINT32_MAX;
	for (unsigned int level = 0; level < AIC_PRIORITY_LEVELS; level++)
		AIC->end_of_interrupt = level;
	AIC->spurious_vector = (uintptr_t)spurious_interrupt;
}

void chip_start(void)
{
	/* First, so that a probe can reset the chip whatever goes wrong with the clock. */
	RSTC->mode = RSTC_KEY | RSTC_PIN_ENABLE;
	WATCHDOG->mode = WATCHDOG_DISABLE | WATCHDOG_HALT_IN_DEBUG;
	start_clock(); /* before the loops, which would take seconds on the slow clock */
	set_up_memory();
	reset_interrupts();
	arch_leave_task(kernel_start);
}

uintptr_t chip_abort_address(void)
{
	return MC->abort_address;
}

void arch_idle(void)
{
	if (IS_ENABLED(CONFIG_IDLE_STOPS_CORE))
		PMC->system_disable = PMC_CORE_CLOCK;
}

void arch_reset(void)
{
	RSTC->control = RSTC_KEY | RSTC_RESET_CORE | RSTC_RESET_PERIPHERALS;
	for (;;)
		continue;
}
