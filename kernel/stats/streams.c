/*
 * Communication. No message carries a time: the length of the queue, summed over time, is also
 * the time that all its messages have spent in it.
 */
#include "kernel/stats/streams.h"
#include "kernel/call/check.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

static struct {
	struct mos_stats_stream gone[CONFIG_STATS_HISTORY]; /* a ring; number 0 marks a gap */
	unsigned int oldest;
	uint32_t created;
} history MOS_KERNEL_BSS;

void streams_created(struct mos_stream *stream)
{
	if (!++history.created)
		history.created = 1;
	stream->counters.number = history.created;
}

void streams_count_message(struct mos_stream *stream, bool sent, bool received)
{
	struct stream_counters *counters = &stream->counters;

	counters->sent += sent;
	counters->received += received;
	if (sent && received)
		return;

	uint64_t now = clock_uptime();

	counters->queued_cycles += (now - counters->counted_at) * stream->count;
	counters->counted_at = now;
	if (sent && stream->count == counters->peak_queued)
		counters->peak_queued++;
}

void streams_wait_begins(struct mos_stream *stream, enum stream_side awaited)
{
	kernel.current->counters.blocked_on = stream;
	stream->counters.awaited_since[awaited] = clock_uptime();
}

void streams_wait_ends(struct mos_task *task, int result)
{
	struct mos_stream *stream = task->counters.blocked_on;

	if (!stream)
		return;

	enum stream_side awaited = task->queue == &stream->end[SENDER].waiters ? SENDER : RECEIVER;
	uint64_t now = clock_uptime();

	stream->counters.awaited_cycles[awaited] += now - stream->counters.awaited_since[awaited];
	stream->counters.awaited_since[awaited] = now;
	task->counters.blocked_on = NULL;
	if (awaited == SENDER && result == 0)
		task->counters.woken_by = stream;
}

void streams_switch(struct mos_task *next)
{
	struct mos_stream *stream = next->counters.woken_by;

	if (!stream)
		return;
	stream->counters.delivery_cycles += clock_uptime() - stream->counters.awaited_since[SENDER];
	next->counters.woken_by = NULL;
}

static uint64_t awaited_cycles(const struct mos_stream *stream, enum stream_side side)
{
	uint64_t cycles = stream->counters.awaited_cycles[side];

	if (!mos_list_empty(&stream->end[side].waiters))
		cycles += clock_uptime() - stream->counters.awaited_since[side];
	return cycles;
}

static void describe(const struct mos_stream *stream, struct mos_stats_stream *record)
{
	const struct stream_counters *counters = &stream->counters;

	window_open();
	record->number = counters->number;
	record->address = (uintptr_t)stream;
	record->sender = stream->pid[SENDER];
	record->receiver = stream->pid[RECEIVER];
	record->state = stream->state;
	record->depth = stream->depth;
	record->queued = stream->count;
	record->peak_queued = counters->peak_queued;
	record->sent = counters->sent;
	record->received = counters->received;
	record->delivery_cycles = counters->delivery_cycles;
	window_open();
	record->sender_blocked = awaited_cycles(stream, RECEIVER);
	record->receiver_blocked = awaited_cycles(stream, SENDER);
	window_open();
	record->sampled_at = clock_uptime();
	record->queued_cycles = counters->queued_cycles +
				(record->sampled_at - counters->counted_at) * stream->count;
	window_open();
}

void streams_gone(struct mos_stream *stream)
{
	struct mos_stats_stream *record = &history.gone[history.oldest];

	if (++history.oldest == CONFIG_STATS_HISTORY)
		history.oldest = 0;
	describe(stream, record);
	record->address = 0;
}

int sys_stats_stream(unsigned int index, struct mos_stats_stream *record)
{
	unsigned int place = CONFIG_STATS_HISTORY;

	if (bad_context())
		return -EPERM;
	if (bad_output(record))
		return -EFAULT;
	if (index < CONFIG_STATS_HISTORY) {
		*record = history.gone[index];
		return record->number ? 0 : -ESRCH;
	}
	mos_list_for_each(link, &all_streams) {
		if (place == index) {
			describe(MOS_CONTAINER_OF(link, struct mos_stream, link), record);
			return sched_return(0);
		}
		window_pace(&place);
	}
	return sched_return(-ENOENT);
}
