/* What each statistics group offers to hooks.c and to the others. A group is a file. */
#ifndef KERNEL_STATS_GROUPS_H
#define KERNEL_STATS_GROUPS_H

#include "kernel/compiler.h"
#include <mos/private/task.h>
#include <mos/stats_groups.h>
#include <mos/trace.h>

struct mos_stream;

/* A record of each task. It starts with the pid, which describe() leaves 0 to give none. */
struct task_records {
	void (*describe)(struct mos_task *task, void *record); /* may open windows */
	void *ended; /* room for CONFIG_STATS_HISTORY records */
	size_t size;
};

#define TASK_RECORDS_DEFINE(name, type, function)                                                  \
	static type name##_ended[CONFIG_STATS_HISTORY] MOS_KERNEL_BSS;                             \
	const struct task_records name = {function, name##_ended, sizeof(type)}

extern const struct task_records life_records, realtime_records, fairness_records, waker_records;

/* task_records.c. The first is a whole system call; the second fills @place of the history. */
int task_records_read(const struct task_records *records, unsigned int index, void *record);
void task_records_keep(const struct task_records *records, struct mos_task *task,
		       unsigned int place);

/* awaited.c: tells what @queue, which may be NULL, is the wait queue of. */
void awaited_describe(const struct mos_list *queue, struct mos_stats_awaited *awaited);

void fairness_switch(struct mos_task *previous, struct mos_task *next);
void fairness_wait_begins(struct mos_task *task);
void fairness_wait_ends(struct mos_task *task);

void realtime_count(struct mos_task *task, uint32_t response);

void streams_count_message(struct mos_stream *stream, bool sent, bool received);
void streams_wait_ends(struct mos_task *task, int result);
void streams_switch(struct mos_task *next);

void wakers_count(struct mos_task *task);

void throughput_task_started(struct mos_task *task);
void throughput_task_ended(struct mos_task *task);

void trace_record(enum mos_trace_kind kind, mos_pid_t pid, unsigned int detail);
void trace_switch(const struct mos_task *next);
void trace_task_started(struct mos_task *task);

#endif
