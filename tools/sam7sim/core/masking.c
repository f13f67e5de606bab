#include "core/masking.h"

#include "core/cpu.h"
#include "core/memory.h"
#include "core/timeline.h"

struct masked_stretch masking_longest, masking_longest_profiled;

static uint64_t started_at = NEVER;
static uint32_t start_pc;

void masking_changed(bool masked, uint32_t pc)
{
	uint64_t now = timeline.cycles - cpu.idle_cycles;

	if (masked) {
		started_at = now;
		start_pc = memory_canonical(pc);
	} else if (started_at != NEVER) {
		struct masked_stretch stretch = {now - started_at, start_pc, memory_canonical(pc)};

		if (stretch.cycles > masking_longest.cycles)
			masking_longest = stretch;
		if ((cpu.watchers & WATCH_PROFILE) &&
		    stretch.cycles > masking_longest_profiled.cycles)
			masking_longest_profiled = stretch;
	}
}

void masking_forget(void)
{
	started_at = NEVER;
}
