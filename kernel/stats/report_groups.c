/* The groups' part of a report. Like the rest of it, this runs in the calling task. */
#include "kernel/compiler.h"
#include "kernel/stats/frame.h"
#include <mos/mos.h>

#define KIND(kind) (1u << (kind))

/* These follow their task's record at once, before its slot can pass to another task. */
#define TASK_KINDS                                                                                 \
	(KIND(FRAME_LIFE) | KIND(FRAME_REALTIME) | KIND(FRAME_FAIRNESS) | KIND(FRAME_WAKERS))

struct frame {
	struct frame_header header;
	union {
		struct mos_stats_life life;
		struct mos_stats_overhead overhead;
		struct mos_stats_realtime realtime;
		struct mos_stats_fairness fairness;
		struct mos_stats_order order;
		struct mos_stats_stream stream;
		struct mos_stats_wakers wakers;
		struct mos_stats_throughput throughput;
		struct mos_stats_device device;
		struct mos_stats_power power;
		struct mos_trace_batch trace;
	};
};

static int size_or_error(int result, size_t size)
{
	return result < 0 ? result : (int)size;
}

#define READ(option, record, ...)                                                                  \
	(IS_ENABLED(option) ? size_or_error(mos_stats_##record(__VA_ARGS__ & frame->record),       \
					    sizeof(frame->record))                                 \
			    : -ENOENT)

/* Reads the record that the header names. Return: its size, or an error. */
static int fill(struct frame *frame)
{
	unsigned int index = frame->header.index;

	switch (frame->header.kind) {
	case FRAME_LIFE:
		return READ(CONFIG_STATS_TASKS, life, index, );
	case FRAME_OVERHEAD:
		return index ? -ENOENT : READ(CONFIG_STATS_OVERHEAD, overhead, );
	case FRAME_REALTIME:
		return READ(CONFIG_STATS_REALTIME, realtime, index, );
	case FRAME_FAIRNESS:
		return READ(CONFIG_STATS_FAIRNESS, fairness, index, );
	case FRAME_ORDER:
		return index ? -ENOENT : READ(CONFIG_STATS_FAIRNESS, order, );
	case FRAME_STREAM:
		return READ(CONFIG_STATS_STREAMS, stream, index, );
	case FRAME_WAKERS:
		return READ(CONFIG_STATS_WAKERS, wakers, index, );
	case FRAME_THROUGHPUT:
		return READ(CONFIG_STATS_THROUGHPUT, throughput, index, );
	case FRAME_DEVICE:
		return IS_ENABLED(CONFIG_IO) ? READ(CONFIG_STATS_DEVICES, device, index, )
					     : -ENOENT;
	case FRAME_POWER:
		return index ? -ENOENT : READ(CONFIG_STATS_DEVICES, power, );
	default:
		return -ENOENT;
	}
}

static void send(struct frame *frame, size_t size)
{
	mos_console_lock();
	frame_send(&frame->header, size);
	mos_console_unlock();
	frame->header.sequence++;
}

/* Sending makes events of its own, so a report takes no more than the ring holds. */
static void send_trace(struct frame *frame)
{
#ifdef CONFIG_TRACE
	int count = MOS_TRACE_BATCH;

	frame->header.kind = FRAME_TRACE;
	for (frame->header.index = 0;
	     count == MOS_TRACE_BATCH && frame->header.index <= CONFIG_TRACE_EVENTS / count;
	     frame->header.index++) {
		count = mos_trace_read(&frame->trace);
		if (count >= 0)
			send(frame, offsetof(struct mos_trace_batch, event) +
					    (size_t)count * sizeof(struct mos_trace_event));
	}
#else
	(void)frame;
#endif
}

void report_task_groups(struct frame_header *header)
{
	struct frame frame;

	frame.header = *header;
	for (unsigned int kind = FRAME_LIFE; kind <= FRAME_LAST_LISTED; kind++) {
		frame.header.kind = kind;

		int size = TASK_KINDS & KIND(kind) ? fill(&frame) : -ENOENT;

		if (size >= 0)
			send(&frame, (size_t)size);
	}
	header->sequence = frame.header.sequence;
}

uint32_t report_groups(struct frame_header *header)
{
	struct frame frame;
	uint32_t listed = 0;

	frame.header = *header;
	for (unsigned int kind = FRAME_LIFE; kind <= FRAME_LAST_LISTED; kind++) {
		frame.header.kind = kind;
		for (frame.header.index = 0; !(TASK_KINDS & KIND(kind)); frame.header.index++) {
			int size = fill(&frame);

			if (size >= 0)
				send(&frame, (size_t)size);
			else if (size != -ESRCH)
				break;
		}
		listed |= KIND(kind);
	}
	send_trace(&frame);
	header->sequence = frame.header.sequence;
	return listed;
}
