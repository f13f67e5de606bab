/* Frames of the statistics link. Documentation/link.md defines the format. */
#ifndef KERNEL_STATS_FRAME_H
#define KERNEL_STATS_FRAME_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define FRAME_VERSION 1
#define FRAME_OPEN 0xfd
#define FRAME_CLOSE 0xfe
#define FRAME_DIGIT 0x80
#define FRAME_DIGIT_BITS 6
#define FRAME_CRC_BYTES 4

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
	FRAME_DEVICE,
	FRAME_POWER,
	FRAME_LAST_LISTED = FRAME_POWER,
	FRAME_TRACE = 32, /* from here on, a record does not replace an earlier one */
	FRAME_REQUEST = 64,
	FRAME_REPLY,
};

/* In a request and its reply, index is the kind of request, and the last two are its number. */
struct frame_header {
	uint8_t version;
	uint8_t kind;
	uint16_t index;    /* of the record among those of its kind */
	uint16_t report;   /* the same in all frames of one report */
	uint16_t sequence; /* frames sent before this one in its report */
};

/* Sends @header and the @size bytes that follow it in memory. The caller has locked the console. */
void frame_send(const struct frame_header *header, size_t size);

/* Starts as zeros, but for the first two. */
struct frame_reader {
	uint8_t *frame;
	size_t room;
	size_t size;  /* of a whole frame: its header and record */
	uint32_t crc; /* of a whole frame */
	unsigned int bits;
	unsigned int held;      /* how many bits */
	unsigned int text_owed; /* bytes that a UTF-8 character still lacks */
	bool open;
};

enum frame_input {
	FRAME_INPUT_NOTHING,
	FRAME_INPUT_TEXT,
	FRAME_INPUT_WHOLE,
};

/* Return: whether @byte is text, or completes a sound frame. */
enum frame_input frame_read(struct frame_reader *reader, uint8_t byte);

/* report_groups.c: these go on with the report of @header. */
void report_task_groups(struct frame_header *header); /* for the task at its index */

/* All the rest. Return: the kinds that the two have listed. */
uint32_t report_groups(struct frame_header *header);

#endif
