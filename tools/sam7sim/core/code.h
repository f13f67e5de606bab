/* The decoded twin of the code that Unicorn has translated, and the ageing of both. */
#ifndef CORE_CODE_H
#define CORE_CODE_H

#include <unicorn/unicorn.h>

#include "core/decode.h"
#include "core/memory.h"

/* By address, in halfwords. */
extern struct insn code_decoded[MEMORY_END / 2];

/* By address in the first copy of flash or SRAM, in halfwords: whether it was ever executed. */
extern bool code_executed[MEMORY_END / 2];

/* By word of SRAM: whether a store to it may outdate a translation. */
extern bool code_in_sram[SRAM_SIZE / 4];

/* Set until code_drop_stale(). Unicorn must not run meanwhile. */
extern bool code_is_stale;

/* Unicorn is translating the instruction at @address: Thumb if @size is 2. */
void code_translated(uint32_t address, unsigned size);

void code_note_execution(uint32_t address);

/* @address is in the first copy of flash or SRAM; the mirrors are taken care of. */
void code_changed(uint32_t address, uint32_t size);
void code_boot_window_changed(void);
void code_drop_stale(uc_engine *engine);

#endif
