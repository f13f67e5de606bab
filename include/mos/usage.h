/* What a task is doing and how full a heap is: shared by the services and their statistics. */
#ifndef MOS_USAGE_H
#define MOS_USAGE_H

#include <stdint.h>

/* Bytes of a name in a record. A name that fills them all has no terminator. */
#define MOS_NAME_SIZE 12

/* The values travel on the statistics link, so a new state goes at the end. */
enum mos_task_state {
	MOS_TASK_RUNNING,
	MOS_TASK_READY,
	MOS_TASK_WAITING,
	MOS_TASK_SLEEPING,
	MOS_TASK_SUSPENDED,
	MOS_TASK_JOB, /* spawned, but still waiting for memory or a task slot */
	MOS_TASK_ENDED,
};

enum mos_arena {
	MOS_ARENA_KERNEL_HEAP,
	MOS_ARENA_TASK_MEMORY,
	MOS_ARENA_SHARED_HEAP, /* absent unless tasks share one heap */
};

struct mos_heap_usage {
	uint32_t size; /* bytes managed; 0 where there is no heap */
	uint32_t used_bytes;
	uint32_t used_chunks;
	uint32_t free_bytes;
	uint32_t free_chunks;
	uint32_t largest_free;
	uint32_t lowest_free; /* the least that free_bytes has ever been */
};

#endif
