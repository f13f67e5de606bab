/* Streams, as their two source files and the rest of the kernel see them. */
#ifndef KERNEL_IPC_STREAM_H
#define KERNEL_IPC_STREAM_H

#include "kernel/compiler.h"
#include <mos/private/object.h>
#include <mos/stream.h>

/* A wait on a claim lends whenever lending is on, so streams that must not lend wait plainly. */
#define STREAMS_CLAIM (IS_ENABLED(CONFIG_STREAM_LENDING) || !IS_ENABLED(CONFIG_LENDING))

enum stream_side {
	SENDER,
	RECEIVER,
};

/* For CONFIG_STATS_STREAMS. The times of waits are indexed by the side that is waited for. */
struct stream_counters {
	uint32_t number;
	uint32_t sent;
	uint32_t received;
	uint32_t peak_queued;
	uint64_t counted_at;
	uint64_t queued_cycles;
	uint64_t delivery_cycles;
	uint64_t awaited_since[2];
	uint64_t awaited_cycles[2];
};

struct mos_stream {
	MOS_SEAL
	/* The owner is the task at that end, or NULL once it has gone. The other end waits here. */
	struct mos_claim end[2];
	uint32_t count;
	uint32_t room; /* how many may be queued: the depth while it is open, otherwise 0 */
	uint32_t read_at;
	uint32_t write_at;
	uint32_t depth;
	uint8_t state; /* an enum mos_stream_state */
	uint8_t asked; /* the side that is to answer the request */
	mos_pid_t pid[2];
	struct mos_task *source; /* the sender, pinned from the accept until the receiver leaves */
	struct mos_link request; /* with the task that is asked; request.next is NULL if not */
	struct mos_link link;    /* among all streams */
#ifdef CONFIG_STATS_STREAMS
	struct stream_counters counters;
#endif
	uintptr_t messages[];
};

extern struct mos_list all_streams;

/* Return: why a stream that is rejected or closed carries nothing more. */
static inline int stream_error(const struct mos_stream *stream)
{
	return stream->state == MOS_STREAM_REJECTED ? -ECONNREFUSED : -EPIPE;
}

/* Queues the message of a waiting sender, unless it wants an acknowledgement. There is room. */
void stream_admit_sender(struct mos_stream *stream);

/* Ends with @error the wait of the task, if any, that is waiting for the end at @side. */
void stream_turn_away(struct mos_stream *stream, enum stream_side side, int error);

/* Disconnects every end that an ended @task holds. Opens windows. */
void stream_leave_all(const struct mos_task *task);

/* For CONFIG_MPU. Return: the sender to the caller in whose fence @address lies, or NULL. */
const struct mos_task *stream_sender_holding(uintptr_t address);

/* For mos_wait_any(). Return: more than 0 if the caller would not wait, 0, or an error. */
int stream_can_receive(const struct mos_stream *stream);
int stream_requests_waiting(void);

#endif
