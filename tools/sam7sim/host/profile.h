/* Where the cycles went. */
#ifndef HOST_PROFILE_H
#define HOST_PROFILE_H

#include "core/util.h"

/* @key, unless NULL, names a word in memory by whose value the cycles are summed too. */
void profile_open(const char *path, const char *key);
void profile_run(bool running);
void profile_close(void);

/* The cycles since the last charge belong to the instruction at @address. */
void profile_charge(uint32_t address);
void profile_count(uint32_t address);

#endif
