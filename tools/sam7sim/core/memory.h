/* Flash and SRAM as the core sees them: three windows of 1 MiB, each filled with mirrors. */
#ifndef CORE_MEMORY_H
#define CORE_MEMORY_H

#include <string.h>

#include "core/util.h"

#define WINDOW_SIZE 0x00100000u
#define FLASH_BASE 0x00100000u
#define FLASH_SIZE (256 * KIB)
#define SRAM_BASE 0x00200000u
#define SRAM_SIZE (64 * KIB)
#define MEMORY_END 0x00300000u
#define PERIPHERAL_BASE 0xf0000000u

/* All that outlasts a power cut. This is also the layout of a flash file. */
struct nonvolatile {
	uint8_t flash[FLASH_SIZE];
	char magic[8];
	uint32_t version;
	uint32_t bits; /* security, GPNVM and lock bits, placed as in MC_FSR */
};

extern struct memory {
	uint8_t *view; /* MEMORY_END bytes, indexed by address */
	struct nonvolatile *nonvolatile;
	bool remapped;
} memory;

/* @flash_path may be NULL. A file that does not exist starts as a blank chip. */
void memory_init(const char *flash_path);
void memory_set_remap(bool remapped);
void memory_store(uint32_t address, unsigned size, uint32_t value);
void memory_write_flash(uint32_t offset, const void *bytes, size_t size);

static inline bool memory_is_flash(uint32_t address)
{
	return address < SRAM_BASE && (address >= FLASH_BASE || !memory.remapped);
}

static inline uint32_t memory_load(uint32_t address, unsigned size)
{
	uint32_t value = 0;

	memcpy(&value, memory.view + address, size);
	return value;
}

/* The address of the same byte in the first copy of its memory. */
static inline uint32_t memory_canonical(uint32_t address)
{
	if (address >= MEMORY_END)
		return address;
	return memory_is_flash(address) ? FLASH_BASE + address % FLASH_SIZE
					: SRAM_BASE + address % SRAM_SIZE;
}

#endif
