/*
 * The trace (CONFIG_TRACE): a ring of switches, interrupts and messages.
 *
 * A full ring never holds the kernel up. Events are counted as lost until all of it has been read,
 * so the trace is a series of unbroken stretches. mos_stats_report() reads it and sends it.
 */
#ifndef MOS_TRACE_H
#define MOS_TRACE_H

#include <stdint.h>

/* The values travel on the statistics link, so a new kind goes at the end. */
enum mos_trace_kind {
	MOS_TRACE_SWITCH,       /* to pid, or to idle; detail is the index of its program */
	MOS_TRACE_HANDLER,      /* an interrupt handler begins; detail is the source */
	MOS_TRACE_HANDLER_DONE, /* the innermost one ends */
	MOS_TRACE_SENT,         /* pid has put a message on a stream */
	MOS_TRACE_RECEIVED,     /* pid has been given one */
	MOS_TRACE_MISS,         /* pid has finished a release after its deadline */
};

struct mos_trace_event {
	uint32_t cycles; /* as mos_time_cycles() */
	uint16_t pid;    /* the low bits */
	uint8_t kind;    /* enum mos_trace_kind */
	uint8_t detail;
};

#define MOS_TRACE_BATCH 16

struct mos_trace_batch {
	uint64_t before; /* an uptime soon after the events, which completes their times */
	uint32_t first;  /* how many events came before these, the lost ones included */
	uint32_t lost;   /* since boot */
	struct mos_trace_event event[MOS_TRACE_BATCH];
};

/**
 * mos_trace_read() - take the oldest events out of the ring
 *
 * Context: a task.
 * Return: how many are in @batch.
 */
int mos_trace_read(struct mos_trace_batch *batch);

#endif
