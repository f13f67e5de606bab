/* The task header (TCB). Not API. */
#ifndef MOS_PRIVATE_TASK_H
#define MOS_PRIVATE_TASK_H

#include <arch/context.h>
#include <mos/periodic.h>
#include <mos/private/counters.h>
#include <mos/private/heap.h>
#include <mos/private/object.h>

/* What the scheduler and the wait queues sort by, and what a waiter lends. */
struct mos_urgency {
	uint8_t priority;
#ifdef CONFIG_SCHED_EDF
	bool has_deadline;
	mos_ticks_t deadline;
#endif
};

/* A call on a device. */
struct mos_io_request {
	struct mos_io *io;
	uint8_t operation;
	bool patient; /* the caller will wait if the device is not ready */
	union {
		void *buffer;
		uintptr_t value;
	};
	union {
		size_t size;
		unsigned int command;
	};
};

/* The narrow fields come early, where Thumb code reaches them in one instruction. */
struct mos_task {
	struct mos_link link; /* in the ready queue, a wait queue or the job queue */
	uint8_t blocked;      /* why it cannot run: TASK_* bits, none if it is ready */
	struct mos_urgency urgency;
#ifdef CONFIG_TIME_SLICING
	uint16_t slice_used;
#endif
#ifdef CONFIG_TASK_RECORDS
	mos_pid_t pid;
#else
	uint16_t pid;
#endif
#ifdef CONFIG_WAIT_QUEUES
	uint8_t wait_mode; /* the object that it waits for gives this a meaning */
#endif
#ifdef CONFIG_LENDING
	struct mos_urgency own_urgency;
#endif
	union { /* what a waiting task left for its waker, and then what the waker left for it */
		void *buffer;
		uintptr_t word;
		int result;
	} wait;
	struct mos_timeout timeout;
	struct arch_context context;
#ifdef CONFIG_WAIT_QUEUES
	struct mos_list *queue; /* the wait queue that it is in, or NULL */
#endif
#ifdef CONFIG_LENDING
	struct mos_claim *claims; /* those that it owns and others wait on */
#endif
#ifdef CONFIG_TASK_RECORDS
	struct mos_program *program;
	void *argument;
	mos_pid_t parent;
	char *region; /* guard band, stack, private heap */
	char *stack_top;
	char *region_end;
	uint16_t pins; /* reasons to keep the region: its own life, and streams that it fed */
	bool restart;  /* start its program again once the region is free */
#endif
#ifdef CONFIG_MPU
	char *fence_start; /* the part of the region that the task itself can touch */
	char *fence_end;
#endif
#ifdef CONFIG_STREAMS
	uint8_t request_count;
	struct mos_list requests;
#endif
#ifdef CONFIG_HEAP_PRIVATE
	struct mos_heap heap;
#endif
#ifdef CONFIG_PERIODIC
	mos_ticks_t release;
	mos_ticks_t period; /* 0 if it is not periodic */
	mos_ticks_t relative_deadline;
	struct mos_periodic_record record;
#endif
#ifdef CONFIG_IO_PROCESSES
	struct mos_io_request io_request; /* while it waits for a MOS process */
	uint32_t io_tried_at;             /* the device's count of changes at the last try */
#endif
#ifdef CONFIG_WATCHDOG
	mos_ticks_t check_in_period; /* 0 if it is not registered */
	mos_ticks_t check_in_due;
#endif
#ifdef CONFIG_STATS
	union {
		uint64_t cycles;
		struct { /* little-endian, like the statistics link */
			uint32_t cycles_low;
			uint32_t cycles_high;
		};
	};
#endif
#ifdef CONFIG_STATS_GROUPS
	struct mos_task_counters counters;
#endif
};

#ifdef CONFIG_STACK_GUARD
#define MOS_GUARD_BYTES MOS_ROUND_UP(CONFIG_STACK_GUARD, 8)
#else
#define MOS_GUARD_BYTES 0
#endif

/* An MPU fences whole, aligned units. One more leaves room to align them in any region. */
#ifdef CONFIG_MPU
#define MOS_WITH_FENCE(bytes) (MOS_ROUND_UP(bytes, ARCH_FENCE_UNIT(bytes)) + ARCH_FENCE_UNIT(bytes))
#else
#define MOS_WITH_FENCE(bytes) (bytes)
#endif

/* A region holds what the program asked for, and on top of that what the kernel puts there. */
#define MOS_REGION_BYTES(data_bytes)                                                               \
	MOS_ROUND_UP(MOS_WITH_FENCE((data_bytes) + ARCH_STACK_RESERVE) + MOS_GUARD_BYTES, 8)

#endif
