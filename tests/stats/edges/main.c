/* The groups where their rings wrap, their counts are long, and their calls are misused. */
#include <mos/mos.h>

#define CYCLES_PER_TICK 48048
#define BELOW_ROOT 1
#define ABOVE_ROOT 9

#define CHECK(condition) ((void)((condition) || mos_printf("failed: line %d\n", __LINE__)))

/* Reads into @record the slot that holds @wanted. */
#define FIND(call, record, wanted)                                                                 \
	for (unsigned int slot = 0; slot < 100; slot++) {                                          \
		if (call(slot, &record) == 0 && record.pid == (uint32_t)(wanted))                  \
			break;                                                                     \
		record.pid = 0;                                                                    \
	}

static MOS_FLAGS_DEFINE(flags);
static MOS_QUEUE_DEFINE(queue, 4, 1);
static struct mos_trace_batch batch;

static void nothing(void *unused)
{
	(void)unused;
}

static void wait_for_all_kinds(void *pid)
{
	uint32_t item;

	mos_flags_wait(&flags, 1, MOS_FLAGS_ANY, MOS_FOREVER);
	mos_queue_receive(&queue, &item, MOS_FOREVER);
	mos_task_join((mos_pid_t)pid, MOS_FOREVER);
}

static void receive_all(void *unused)
{
	struct mos_stream *stream;
	uintptr_t message;

	(void)unused;
	while (mos_stream_listen(&stream, MOS_FOREVER) == 0) {
		mos_stream_accept(stream);
		while (mos_stream_receive(stream, &message, MOS_FOREVER) == 0)
			continue;
		mos_stream_disconnect(stream);
	}
}

static MOS_PROGRAM_DEFINE(meek, nothing, BELOW_ROOT, 512);
static MOS_PROGRAM_DEFINE(waiter, wait_for_all_kinds, ABOVE_ROOT, 512);
static MOS_PROGRAM_DEFINE(receiver, receive_all, ABOVE_ROOT, 512);

static void stray_pointers(void)
{
	void *volatile nowhere = NULL;

	CHECK(mos_stats_life(0, nowhere) == -EFAULT);
	CHECK(mos_stats_stream(0, nowhere) == -EFAULT);
	CHECK(mos_stats_throughput(0, nowhere) == -EFAULT);
	CHECK(mos_stats_overhead(nowhere) == -EFAULT);
	CHECK(mos_stats_order(nowhere) == -EFAULT);
	CHECK(mos_stats_device(0, nowhere) == -EFAULT);
	CHECK(mos_stats_power(nowhere) == -EFAULT);
	CHECK(mos_trace_read(nowhere) == -EFAULT);
}

static void refused_and_wakes(void)
{
	static struct mos_stats_life life;
	static struct mos_stats_stream stream;

	if (mos_stats_life(0, &life) == -EPERM && mos_stats_stream(0, &stream) == -EPERM &&
	    mos_trace_read(&batch) == -EPERM)
		mos_flags_set(&flags, 1);
}

static uint32_t awaited_by(mos_pid_t pid)
{
	struct mos_stats_life life;

	FIND(mos_stats_life, life, pid);
	return life.pid ? life.awaited.kind : MOS_AWAITED_NOTHING;
}

static void what_is_awaited_and_who_wakes(void)
{
	mos_pid_t pid = mos_task_spawn(&waiter, (void *)mos_task_self());
	struct mos_stats_wakers wakers;
	int by_handler = 0;

	CHECK(awaited_by(pid) == MOS_AWAITED_FLAGS);
	mos_irq_attach(MOS_IRQ_SPARE0, refused_and_wakes, 1, MOS_IRQ_EDGE);
	mos_irq_raise(MOS_IRQ_SPARE0);
	mos_task_sleep(1);
	CHECK(awaited_by(pid) == MOS_AWAITED_QUEUE);
	FIND(mos_stats_wakers, wakers, pid);
	for (int i = 0; wakers.pid && i < MOS_STATS_WAKERS; i++)
		by_handler +=
			wakers.waker[i].awaited.kind == MOS_AWAITED_FLAGS && !wakers.waker[i].pid;
	CHECK(by_handler == 1);
	mos_queue_send(&queue, &pid, MOS_NO_WAIT);
	CHECK(awaited_by(pid) == MOS_AWAITED_OTHER);
}

static void spin(mos_ticks_t ticks)
{
	for (mos_ticks_t start = mos_time_ticks(); mos_time_ticks() - start < ticks;)
		for (volatile int turn = 0; turn < 500; turn++)
			continue;
}

static void a_long_wait_ends_with_a_suspension(void)
{
	struct mos_stats_fairness during, after;

	mos_task_sleep(1);

	mos_pid_t pid = mos_task_spawn(&meek, NULL);

	spin(150);
	FIND(mos_stats_fairness, during, pid);
	mos_task_suspend(pid);
	spin(20);
	FIND(mos_stats_fairness, after, pid);
	CHECK(during.pid && (during.longest_wait + CYCLES_PER_TICK / 2) / CYCLES_PER_TICK == 150);
	CHECK(after.pid && after.waited_cycles - during.waited_cycles < CYCLES_PER_TICK);
	mos_task_kill(pid);
}

static void only_the_latest_streams_are_kept(void)
{
	const unsigned int gone = CONFIG_STATS_HISTORY + 2;
	mos_pid_t pid = mos_task_spawn(&receiver, NULL);
	struct mos_stats_stream record;
	struct mos_stream *stream;
	uint32_t listed = 0;

	for (unsigned int i = 0; i < gone + 2; i++) {
		CHECK(mos_stream_connect(&stream, pid, 1) == 0);
		if (i < gone)
			CHECK(mos_stream_send(stream, i, 1) == 0 &&
			      mos_stream_disconnect(stream) == 0);
	}
	for (unsigned int index = 0; mos_stats_stream(index, &record) == 0; index++) {
		listed |= 1u << record.number;
		CHECK(!record.address == (record.number <= gone));
		CHECK(record.address || (record.received == 1 && record.delivery_cycles > 0));
	}
	CHECK(listed == (1u << (gone + 3)) - (1u << 3));
}

static void a_full_trace_counts_what_it_loses(void)
{
	unsigned int held = 0;

	while (mos_trace_read(&batch) == MOS_TRACE_BATCH)
		continue;
	mos_trace_read(&batch);

	uint32_t lost = batch.lost;

	for (int i = 0; i < CONFIG_TRACE_EVENTS / 2 + 5; i++)
		mos_task_sleep(1); /* two switches */
	for (int count = MOS_TRACE_BATCH; count == MOS_TRACE_BATCH; held += count)
		count = mos_trace_read(&batch);
	CHECK(held == CONFIG_TRACE_EVENTS && batch.lost - lost == 10);

	uint32_t next = batch.first + 10;

	CHECK(mos_trace_read(&batch) == 1 && batch.first == next);
	CHECK(batch.event[0].kind == MOS_TRACE_SWITCH && batch.event[0].pid == mos_task_self());
}

void mos_root(void)
{
	mos_task_set_priority(MOS_SELF, 5);
	stray_pointers();
	what_is_awaited_and_who_wakes();
	a_long_wait_ends_with_a_suspension();
	only_the_latest_streams_are_kept();
	a_full_trace_counts_what_it_loses();
	mos_printf("done\n");
}
