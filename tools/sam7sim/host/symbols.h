/* Names and source lines for addresses, from the ELF file. */
#ifndef HOST_SYMBOLS_H
#define HOST_SYMBOLS_H

#include <libelf.h>

#include "core/util.h"

void symbols_read(Elf *elf);

/* The function or label that holds @address, or "?". Equal symbols give the same pointer. */
const char *symbols_name(uint32_t address);

/* "name+0x10 (file.c:12)", as far as that is known. Valid until the next call. */
const char *symbols_describe(uint32_t address);

bool symbols_find(const char *name, uint32_t *address);

#endif
