/* What the statistics groups keep in the headers of tasks and programs. Not API. */
#ifndef MOS_PRIVATE_COUNTERS_H
#define MOS_PRIVATE_COUNTERS_H

#include <mos/list.h>
#include <mos/stats_groups.h>

struct mos_task_counters {
	uint32_t switches;
	uint8_t origin;        /* enum mos_task_origin */
	uint8_t program_index; /* for the trace */
	uint64_t started_at;
#ifdef CONFIG_STATS_FAIRNESS
	uint32_t ready_since;
	uint32_t ready_at_tick; /* for waits in which the cycle count wraps */
	uint64_t waited_cycles;
	uint64_t longest_wait;
#endif
#ifdef CONFIG_STATS_REALTIME
	uint64_t total_response;
	uint32_t best_response;
#endif
#ifdef CONFIG_STATS_STREAMS
	struct mos_stream *blocked_on;
	struct mos_stream *woken_by; /* with a message, if it has not run since */
#endif
#ifdef CONFIG_STATS_WAKERS
	struct mos_waker {
		const struct mos_list *queue;
		uint32_t pid;
	} wakers[MOS_STATS_WAKERS];
#endif
};

/* The linker's table of programs is aligned to words only. */
struct __attribute__((packed, aligned(4))) mos_program_counters {
	uint32_t started;
	uint32_t ended;
	uint64_t cpu_cycles;
	uint64_t life_cycles;
};

#endif
