/* The trace ring. <mos/trace.h> says what happens when it is full. */
#include "kernel/call/check.h"
#include "kernel/stats/groups.h"
#include "kernel/task/task.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

static struct {
	unsigned int write_at;
	unsigned int held;
	bool stopped;
	uint32_t lost;
	unsigned int read_at;
	uint32_t oldest; /* the number of the event at read_at */
	uint32_t lost_before_oldest;
	uint64_t stopped_at;
	struct mos_trace_event events[CONFIG_TRACE_EVENTS];
} ring MOS_KERNEL_BSS;

static struct mos_trace_event *advance(unsigned int *index)
{
	unsigned int at = *index;

	*index = at + 1 == CONFIG_TRACE_EVENTS ? 0 : at + 1;
	return &ring.events[at];
}

HOT_PATH void trace_record(enum mos_trace_kind kind, mos_pid_t pid, unsigned int detail)
{
	if (ring.stopped) {
		ring.lost++;
		return;
	}
	*advance(&ring.write_at) = (struct mos_trace_event){clock_cycles(), pid, kind, detail};
	if (unlikely(++ring.held == CONFIG_TRACE_EVENTS)) {
		ring.stopped = true;
		ring.stopped_at = clock_uptime();
	}
}

void trace_switch(const struct mos_task *next)
{
	trace_record(MOS_TRACE_SWITCH, next->pid, next->counters.program_index);
}

/* The index names tasks that are long gone when the host hears of them. */
void trace_task_started(struct mos_task *task)
{
	unsigned int index = 0;

	for (const struct mos_program *at = program_first(); at && at != task->program;
	     at = at->next)
		window_pace(&index);
	task->counters.program_index = index < UINT8_MAX ? index : UINT8_MAX;
}

static void start_again(void)
{
	ring.stopped = false;
	ring.oldest += ring.lost - ring.lost_before_oldest;
	ring.lost_before_oldest = ring.lost;
	trace_switch(kernel.current);
}

int sys_trace_read(struct mos_trace_batch *batch)
{
	unsigned int count = 0;

	if (bad_context())
		return -EPERM;
	if (bad_output(batch))
		return -EFAULT;
	for (; ring.held && count < MOS_TRACE_BATCH; window_pace(&count)) {
		batch->event[count] = *advance(&ring.read_at);
		ring.held--;
	}
	batch->before = ring.stopped ? ring.stopped_at : clock_uptime();
	batch->first = ring.oldest;
	batch->lost = ring.lost;
	ring.oldest += count;

	/* A full batch makes the reader come back at once, and it would find only itself. */
	if (ring.stopped && count < MOS_TRACE_BATCH)
		start_again();
	return sched_return((int)count);
}
