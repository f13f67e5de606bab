/* The embedded flash controller of the AT91SAM7S. Flash cannot be read while it is busy. */
#include "drivers/flash/port.h"
#include "kernel/port.h"
#include <chip/registers.h>

#define MODE_WAIT_STATES_MASK MC_FLASH_WAIT_STATES(3u)
#define MODE_PULSE_CYCLES(cycles) ((cycles) << 16)
#define COMMAND_WRITE_PAGE(page) (0x5au << 24 | (page) << 8 | 1u)
#define STATUS_READY (1u << 0)
#define STATUS_LOCKED (1u << 2)
#define STATUS_BAD_COMMAND (1u << 3)

/* 1.5 microseconds, rounded up. */
#define WRITE_PULSE_CYCLES ((MASTER_CLOCK_HZ * 3 + 1999999) / 2000000)

/*
 * Runs from SRAM and calls nothing. The vectors are in flash, so FIQ is masked too, which takes
 * ARM code. Return: every status bit that was seen, since a read clears the errors.
 */
static __attribute__((section(".hot.flash"), noipa, target("arm"))) uint32_t
run_command(uint32_t command)
{
	uint32_t psr, seen = 0;

	__asm__ volatile("mrs %0, cpsr" : "=r"(psr));
	__asm__ volatile("msr cpsr_c, %0" ::"r"(psr | PSR_NO_IRQ | PSR_NO_FIQ) : "memory");
	MC->flash_command = command;
	while (!(seen & STATUS_READY))
		seen |= MC->flash_status;
	__asm__ volatile("msr cpsr_c, %0" ::"r"(psr) : "memory");
	return seen;
}

bool flash_port_write(unsigned int page, const uint32_t words[FLASH_PAGE_BYTES / 4])
{
	/* Stores to flash go to the page latch, which takes whole words only. */
	reg32 *latch = (reg32 *)((uintptr_t)mos_rom_start + page * FLASH_PAGE_BYTES);

	for (unsigned int i = 0; i < FLASH_PAGE_BYTES / 4; i++)
		latch[i] = words[i];
	MC->flash_mode =
		(MC->flash_mode & MODE_WAIT_STATES_MASK) | MODE_PULSE_CYCLES(WRITE_PULSE_CYCLES);
	return !(run_command(COMMAND_WRITE_PAGE(page)) & (STATUS_LOCKED | STATUS_BAD_COMMAND));
}
