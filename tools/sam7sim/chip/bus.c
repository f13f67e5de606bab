#include "chip/bus.h"

#include "chip/aic.h"
#include "chip/efc.h"
#include "chip/mc.h"
#include "chip/pio.h"
#include "chip/pit.h"
#include "chip/pmc.h"
#include "chip/rstc.h"
#include "chip/rtt.h"
#include "chip/tc.h"
#include "chip/uart.h"
#include "chip/wdt.h"
#include "core/cpu.h"
#include "core/stop.h"
#include "core/timeline.h"

/* The busiest come first, as the search is linear. */
static const struct block *const blocks[] = {
	&aic_block,    &pit_block,    &uart_blocks[0], &pio_block,
	&pmc_block,    &efc_block,    &uart_blocks[1], &uart_blocks[2],
	&tc_blocks[0], &tc_blocks[1], &tc_blocks[2],   &tc_common_block,
	&wdt_block,    &rtt_block,    &rstc_block,     &mc_block,
};

/* Returns the block to be accessed, brought up to date, or NULL. */
static const struct block *reach(uint32_t address, unsigned size)
{
	timeline_fire_due();
	for (unsigned i = 0; i < ARRAY_SIZE(blocks); i++) {
		const struct block *block = blocks[i];

		if (address - block->base >= block->size)
			continue;
		if (size != 4)
			violation("%u-bit access to %s at 0x%08x; registers take words", size * 8,
				  block->name, address);
		if (!block->clock || pmc_clock_is_on(block->clock))
			return block;
		violation("%s is used without its clock (bit %u of PMC_PCER)", block->name,
			  block->clock);
		return NULL;
	}
	if (!cpu.halted) /* GDB looks just below address 0 whenever the core is there */
		violation("unmodelled register 0x%08x", address);
	return NULL;
}

uint32_t bus_read(uint32_t address, unsigned size)
{
	const struct block *block = reach(address, size);
	uint32_t value = 0;

	if (block && !block->read(block->unit, (address & ~3u) - block->base, &value))
		violation("read of unmodelled or write-only register 0x%08x in %s", address,
			  block->name);
	return field(value >> address % 4 * 8, 0, size * 8 - 1);
}

void bus_write(uint32_t address, unsigned size, uint32_t value)
{
	const struct block *block = reach(address, size);

	if (block && !block->write(block->unit, (address & ~3u) - block->base, value))
		violation("write to unmodelled or read-only register 0x%08x in %s", address,
			  block->name);
}

void bus_reset(void)
{
	/* Backwards, so that the AIC is left with no edge from the others going quiet. */
	for (unsigned i = ARRAY_SIZE(blocks); i--;)
		if (blocks[i]->reset)
			blocks[i]->reset(blocks[i]->unit);
}
