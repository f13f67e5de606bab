/* Where the cycles went. */
#ifndef CORE_PROFILE_H
#define CORE_PROFILE_H

#include "core/memory.h"

#define PROFILE_PLACES ((FLASH_SIZE + SRAM_SIZE) / 2)
#define PROFILE_KEY_VALUES 4096

struct tally {
	uint64_t cycles, count;
	uint32_t label; /* an address, or a value of the key */
};

extern struct profile {
	struct tally places[PROFILE_PLACES], key_values[PROFILE_KEY_VALUES];
	size_t key_value_count;
	uint64_t busy_cycles, idle_cycles;
} profile;

/* The cycles are also to be summed by the value of the word at @address, the key. */
void profile_by(uint32_t address);
void profile_run(bool running);

/* The cycles since the last charge belong to the instruction at @address. */
void profile_charge(uint32_t address);
void profile_count(uint32_t address);

#endif
