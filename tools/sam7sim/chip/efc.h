/* The embedded flash controller: wait states, programming and lock bits. */
#ifndef CHIP_EFC_H
#define CHIP_EFC_H

#include "chip/bus.h"

#define FLASH_PAGE_SIZE 256

struct flash_wear {
	uint64_t page_writes;
	uint64_t most_on_one_page;
	uint64_t bit_writes; /* of lock, GPNVM and security bits */
};

extern const struct block efc_block;

void efc_fill_latch(uint32_t address, unsigned size, uint32_t value);

/* Has the core watch for flash reads while the flash is busy, or too slow for the clock. */
void efc_check_readable(void);
void efc_refuse_read(uint32_t address);

/* The power fails: a page that is being written is left torn. */
void efc_interrupt_command(void);

/* End the run with a power cut: at @cycle, or @percent into page write @number, from 1. */
void efc_cut_power_at(uint64_t cycle);
void efc_cut_power_in_write(uint64_t number, unsigned percent);

/* From now on @page can be erased but not programmed. */
void efc_wear_out(unsigned page);

bool efc_is_secured(void);
struct flash_wear efc_wear(void);

#endif
