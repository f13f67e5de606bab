/* The longest stretch for which IRQ was masked, without the time asleep. */
#ifndef CORE_MASKING_H
#define CORE_MASKING_H

#include "core/util.h"

struct masked_stretch {
	uint64_t cycles;
	uint32_t start_pc, end_pc;
};

/* The second counts only stretches that end while the profile is running. */
extern struct masked_stretch masking_longest, masking_longest_profiled;

void masking_changed(bool masked, uint32_t pc);

/* After a reset, nothing counts until the firmware has unmasked IRQ. */
void masking_forget(void);

#endif
