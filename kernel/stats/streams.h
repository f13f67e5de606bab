/* Where streams feed the statistics. */
#ifndef KERNEL_STATS_STREAMS_H
#define KERNEL_STATS_STREAMS_H

#include "kernel/ipc/stream.h"
#include "kernel/sched/wait.h"
#include "kernel/stats/groups.h"

/* These three need CONFIG_STATS_STREAMS. */
void streams_created(struct mos_stream *stream);
void streams_gone(struct mos_stream *stream);
void streams_wait_begins(struct mos_stream *stream, enum stream_side awaited);

/* The caller is about to wait for the end at @awaited, if @timeout lets it. */
static inline void stats_stream_wait(struct mos_stream *stream, enum stream_side awaited,
				     mos_ticks_t timeout)
{
	if (IS_ENABLED(CONFIG_STATS_STREAMS) && !wait_refusal(timeout))
		streams_wait_begins(stream, awaited);
}

/* Before the count of @stream changes. A message that skips the queue is sent and received. */
static inline void stats_message(struct mos_stream *stream, bool sent, bool received)
{
	if (IS_ENABLED(CONFIG_STATS_STREAMS))
		streams_count_message(stream, sent, received);
	if (IS_ENABLED(CONFIG_TRACE) && sent)
		trace_record(MOS_TRACE_SENT, stream->pid[SENDER], 0);
	if (IS_ENABLED(CONFIG_TRACE) && received)
		trace_record(MOS_TRACE_RECEIVED, stream->pid[RECEIVER], 0);
}

#endif
