/* Sends reports. This runs in the calling task and uses only the public API. */
#include "frame.h"

#include <errno.h>
#include <mos/console.h>
#include <mos/fault.h>
#include <mos/stats.h>
#include <stdbool.h>

#define KIND(kind) (1u << (kind))
#define EVERY_KIND (KIND(sizeof(record_size)) - KIND(FRAME_PROGRAM))

/* Beside a kind: send only the record that has a given key. */
#define ONE_RECORD KIND(FRAME_END)

struct frame {
	struct frame_header header;
	union {
		uint32_t kinds_listed;
		struct mos_stats_system system;
		struct mos_stats_program program;
		struct mos_stats_task task;
		struct mos_stats_stack stack;
		struct mos_stats_arena arena;
		struct mos_fault fault;
	};
};

static const uint8_t record_size[] = {
	[FRAME_END] = sizeof(uint32_t),
	[FRAME_SYSTEM] = sizeof(struct mos_stats_system),
	[FRAME_PROGRAM] = sizeof(struct mos_stats_program),
	[FRAME_TASK] = sizeof(struct mos_stats_task),
	[FRAME_STACK] = sizeof(struct mos_stats_stack),
	[FRAME_ARENA] = sizeof(struct mos_stats_arena),
#ifdef CONFIG_FAULTS
	[FRAME_FAULT] = sizeof(struct mos_fault),
	[FRAME_PANIC] = sizeof(struct mos_fault),
#endif
};

/* Reads the record that the header names. */
static int fill(struct frame *frame)
{
	unsigned index = frame->header.index;

	switch (frame->header.kind) {
	case FRAME_PROGRAM:
		return mos_stats_program(index, &frame->program);
	case FRAME_TASK:
		return mos_stats_task(index, &frame->task);
	case FRAME_STACK:
		return mos_stats_stack(index, &frame->stack);
#ifdef CONFIG_FAULTS
	case FRAME_FAULT:
		return mos_fault_read(index, &frame->fault);
	case FRAME_PANIC:
		return index ? -ENOENT : mos_fault_last_panic(&frame->fault);
#endif
	default:
		return mos_stats_arena(index, &frame->arena);
	}
}

static uint32_t key_of(const struct frame *frame)
{
	return frame->header.kind == FRAME_TASK ? frame->task.pid : frame->header.index;
}

/* Inline, because a call level would cost the task stack. */
static inline __attribute__((always_inline)) void send_and_unlock(struct frame *frame)
{
	frame_send(&frame->header, record_size[frame->header.kind]);
	mos_console_unlock();
	frame->header.sequence++;
}

static void send_report(unsigned kinds, uint32_t key)
{
	struct frame frame;
	bool all = !(kinds & ONE_RECORD);

	/* Read under the lock: the host takes an uptime that goes back for a reset. */
	mos_console_lock();
	mos_stats_system(&frame.system);
	frame.header.version = FRAME_VERSION;
	frame.header.kind = FRAME_SYSTEM;
	frame.header.index = 0;
	frame.header.report = (uint16_t)frame.system.uptime;
	frame.header.sequence = 0;
	send_and_unlock(&frame);

	while (++frame.header.kind < sizeof(record_size)) {
		if (!(kinds & KIND(frame.header.kind)))
			continue;
		for (frame.header.index = 0;; frame.header.index++) {
			int err = fill(&frame);

			if (err && err != -ESRCH)
				break;
			if (!err && (all || key_of(&frame) == key)) {
				mos_console_lock();
				send_and_unlock(&frame);
			}
#ifdef CONFIG_STATS_GROUP_LINK
			if (!err && kinds == EVERY_KIND && frame.header.kind == FRAME_TASK)
				report_task_groups(&frame.header);
#endif
		}
	}

#ifdef CONFIG_STATS_GROUP_LINK
	if (kinds == EVERY_KIND)
		kinds |= report_groups(&frame.header);
#endif

	frame.header.kind = FRAME_END;
	frame.header.index = 0;
	frame.kinds_listed = all ? kinds : 0;
	mos_console_lock();
	send_and_unlock(&frame);
}

void mos_stats_report(void)
{
	send_report(EVERY_KIND, 0);
}

void mos_stats_report_programs(void)
{
	send_report(KIND(FRAME_PROGRAM), 0);
}

void mos_stats_report_tasks(void)
{
	send_report(KIND(FRAME_TASK), 0);
}

void mos_stats_report_stacks(void)
{
	send_report(KIND(FRAME_STACK), 0);
}

void mos_stats_report_arena(unsigned which)
{
	send_report(KIND(FRAME_ARENA) | ONE_RECORD, which);
}

void mos_stats_report_task_heap(mos_pid_t pid)
{
	send_report(KIND(FRAME_TASK) | ONE_RECORD, pid);
}
