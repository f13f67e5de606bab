/* Frames of the statistics link. Documentation/link.md defines the format. */
#ifndef KERNEL_STATS_FRAME_H
#define KERNEL_STATS_FRAME_H

#include <stddef.h>
#include <stdint.h>

#define FRAME_VERSION 1

/* The values are on the wire, and never change. */
enum frame_kind {
	FRAME_END,
	FRAME_SYSTEM,
	FRAME_PROGRAM,
	FRAME_TASK,
	FRAME_STACK,
	FRAME_ARENA,
	FRAME_FAULT,
	FRAME_PANIC,
	FRAME_LIFE,
	FRAME_OVERHEAD,
	FRAME_REALTIME,
	FRAME_FAIRNESS,
	FRAME_ORDER,
	FRAME_STREAM,
	FRAME_WAKERS,
	FRAME_THROUGHPUT,
	FRAME_LAST_LISTED = FRAME_THROUGHPUT,
	FRAME_TRACE = 32, /* from here on, a record does not replace an earlier one */
};

struct frame_header {
	uint8_t version;
	uint8_t kind;
	uint16_t index;    /* of the record among those of its kind */
	uint16_t report;   /* the same in all frames of one report */
	uint16_t sequence; /* frames sent before this one in its report */
};

/* Sends @header and the @size bytes that follow it in memory. The caller has locked the console. */
void frame_send(const struct frame_header *header, size_t size);

/* report_groups.c: goes on with the report of @header. Return: the kinds that it listed. */
uint32_t report_groups(struct frame_header *header);

#endif
