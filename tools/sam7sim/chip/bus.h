/* The peripheral bus: what a block must provide, and the way to its registers. */
#ifndef CHIP_BUS_H
#define CHIP_BUS_H

#include "core/util.h"

/* Bit numbers in the AIC and the PMC. */
enum peripheral_id {
	ID_FIQ = 0,
	ID_SYS = 1,
	ID_PIO = 2,
	ID_USART0 = 6,
	ID_USART1 = 7,
	ID_TC0 = 12,
	ID_IRQ0 = 30,
	ID_IRQ1 = 31,
};

/* @read and @write return false for a register that the model does not have in that direction. */
struct block {
	const char *name;
	uint32_t base, size;
	unsigned clock; /* the PMC clock that every access needs, or 0 */
	unsigned unit;  /* tells blocks of one kind apart */
	bool (*read)(unsigned unit, uint32_t offset, uint32_t *value);
	bool (*write)(unsigned unit, uint32_t offset, uint32_t value);
	void (*reset)(unsigned unit); /* on a peripheral reset; may be NULL */
};

uint32_t bus_read(uint32_t address, unsigned size);
void bus_write(uint32_t address, unsigned size, uint32_t value);
void bus_reset(void);

/* For a block's read function: `return answer(value, x)`. */
static inline bool answer(uint32_t *value, uint32_t content)
{
	*value = content;
	return true;
}

#endif
