/*
 * The records of the statistics groups. <mos/stats.h> states the rules that hold for them too.
 *
 * Each call exists only with its group's option. Those whose record starts with a pid take the
 * slots of mos_stats_task(), so they also describe the latest tasks that have ended.
 */
#ifndef MOS_STATS_GROUPS_H
#define MOS_STATS_GROUPS_H

#include <stdint.h>

/* The values of every enum here travel on the statistics link, so a new one goes at the end. */
enum mos_task_origin {
	MOS_ORIGIN_ORDINARY,
	MOS_ORIGIN_ROOT,
	MOS_ORIGIN_SOURCE, /* spawned by an outside event */
	MOS_ORIGIN_MOS,    /* part of the system, such as the monitor or the owner of a device */
};

enum mos_awaited_kind {
	MOS_AWAITED_NOTHING,
	MOS_AWAITED_OTHER, /* and without CONFIG_CHECKS, which marks objects, everything */
	MOS_AWAITED_SEM,
	MOS_AWAITED_MUTEX,
	MOS_AWAITED_FLAGS,
	MOS_AWAITED_QUEUE,
	MOS_AWAITED_SENDER, /* of a stream */
	MOS_AWAITED_RECEIVER,
};

struct mos_stats_awaited {
	uint32_t kind;    /* enum mos_awaited_kind */
	uint32_t address; /* of the wait queue, which lies within the object */
};

/* CONFIG_STATS_TASKS */
struct mos_stats_life {
	uint32_t pid;
	uint32_t switches; /* to this task */
	uint64_t started_at;
	uint32_t origin;      /* enum mos_task_origin */
	uint32_t heap_bytes;  /* that it holds of the shared heap, with CONFIG_HEAP_RECLAIM */
	uint32_t awaited_pid; /* the owner of the mutex, or the other end of the stream */
	struct mos_stats_awaited awaited;
	uint32_t reserved; /* 0 */
};

enum mos_activity {
	MOS_ACTIVITY_TASKS,
	MOS_ACTIVITY_IDLE,
	MOS_ACTIVITY_SCHEDULER,
	MOS_ACTIVITY_CALLS,
	MOS_ACTIVITY_INTERRUPTS,
	MOS_ACTIVITY_MEASURING,   /* the work of the statistics at a switch */
	MOS_ACTIVITY_CALIBRATION, /* spans with nothing in them: they give the cost of a span */
	MOS_ACTIVITIES,
};

/* CONFIG_STATS_OVERHEAD. All time since boot, cut into spans of one activity each. */
struct mos_stats_overhead {
	struct mos_stats_activity {
		uint64_t cycles;
		uint64_t spans;
	} activity[MOS_ACTIVITIES];
};

/* CONFIG_STATS_REALTIME. Only for tasks that are or were periodic. */
struct mos_stats_realtime {
	uint32_t pid;
	uint32_t period;   /* in ticks; 0 once it has stopped */
	uint32_t deadline; /* in ticks */
	int32_t behind;    /* ticks since the first release that is not done; negative before it */
	uint32_t completed;
	uint32_t misses; /* among the completed */
	uint32_t best_response;
	uint32_t worst_response;
	uint64_t total_response;
};

/* CONFIG_STATS_FAIRNESS. Waiting is being ready while another task runs. */
struct mos_stats_fairness {
	uint32_t pid;
	uint32_t waits;
	uint64_t waited_cycles;
	uint64_t longest_wait;
	uint64_t cpu_cycles; /* at the same moment */
};

#define MOS_STATS_ORDER_LENGTH 32

/* CONFIG_STATS_FAIRNESS. Who ran last, leaving out idle, MOS's own tasks and repeats. */
struct mos_stats_order {
	uint32_t runs;
	uint32_t pid[MOS_STATS_ORDER_LENGTH]; /* run n, from 0, is at n modulo the length */
};

/* CONFIG_STATS_STREAMS. The latest that are gone are listed too, with an address of 0. */
struct mos_stats_stream {
	uint32_t number; /* streams count from 1 */
	uint32_t address;
	uint32_t sender;
	uint32_t receiver;
	uint32_t state; /* enum mos_stream_state */
	uint32_t depth;
	uint32_t queued;
	uint32_t peak_queued;
	uint32_t sent;
	uint32_t received;
	uint64_t sender_blocked;
	uint64_t receiver_blocked;
	uint64_t queued_cycles;   /* summed over the messages */
	uint64_t delivery_cycles; /* from handing a waiting receiver a message until it runs */
	uint64_t sampled_at;
};

#define MOS_STATS_WAKERS 4

/* CONFIG_STATS_WAKERS. Some of the latest to end this task's waits, other than on streams. */
struct mos_stats_wakers {
	uint32_t pid;
	struct mos_stats_waker {
		uint32_t pid;                     /* 0 for an interrupt handler */
		struct mos_stats_awaited awaited; /* nothing, in an unused entry */
	} waker[MOS_STATS_WAKERS];
};

/* CONFIG_STATS_THROUGHPUT. Its index is that of mos_stats_program(). */
struct mos_stats_throughput {
	uint32_t started;
	uint32_t ended;
	uint64_t cpu_cycles; /* of those that have ended */
	uint64_t life_cycles;
	uint64_t sampled_at;
};

/* Return: as mos_stats_task(). */
int mos_stats_life(unsigned int index, struct mos_stats_life *record);
int mos_stats_realtime(unsigned int index, struct mos_stats_realtime *record);
int mos_stats_fairness(unsigned int index, struct mos_stats_fairness *record);
int mos_stats_wakers(unsigned int index, struct mos_stats_wakers *record);
int mos_stats_stream(unsigned int index, struct mos_stats_stream *record);
int mos_stats_throughput(unsigned int index, struct mos_stats_throughput *record);
int mos_stats_overhead(struct mos_stats_overhead *record);
int mos_stats_order(struct mos_stats_order *record);

#endif
