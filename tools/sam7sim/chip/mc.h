/* The memory controller: remap and aborts. */
#ifndef CHIP_MC_H
#define CHIP_MC_H

#include "chip/bus.h"
#include "core/memory.h"

/* As in MC_ASR. */
enum access {
	ACCESS_READ,
	ACCESS_WRITE,
	ACCESS_FETCH
};

extern const struct block mc_block;

static inline bool mc_is_defined(uint32_t address)
{
	return address < MEMORY_END || address >= PERIPHERAL_BASE;
}

static inline bool mc_allows(uint32_t address, unsigned size)
{
	return mc_is_defined(address) && !(address & (size - 1));
}

void mc_record_abort(uint32_t address, unsigned size, enum access access);

#endif
