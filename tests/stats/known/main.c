/* Tasks whose every figure can be worked out by hand: see test_groups.py. One report, at 0.5 s. */
#include <mos/mos.h>

#define MESSAGES 6
#define CYCLES_PER_MS 48055
#define UNUSED unused __attribute__((unused))

static MOS_MUTEX_DEFINE(bus_lock);
static MOS_SEM_DEFINE(doorbell, 0, 1);
static MOS_SEM_DEFINE(never_given, 0, 1);

static void spin_ms(uint32_t ms)
{
	uint32_t start = mos_time_cycles();

	while (mos_time_cycles() - start < ms * CYCLES_PER_MS)
		for (volatile int turn = 0; turn < 50; turn++)
			continue;
}

/* From 100 ms on, ten releases. Every fifth takes 4 ms and misses; the others take 1 ms. */
static void pulse_main(void *UNUSED)
{
	mos_periodic_start(100, 10, 3);
	for (int release = 1; release <= 10; release++) {
		spin_ms(release % 5 ? 1 : 4);
		if (release == 10)
			mos_sem_give(&doorbell);
		mos_periodic_wait();
	}
}

/* Released every 20 ms from 400 ms on, and never done. */
static void stuck_main(void *UNUSED)
{
	mos_periodic_start(400, 20, 20);
	mos_mutex_lock(&bus_lock, MOS_FOREVER);
}

static void holder_main(void *UNUSED)
{
	mos_heap_alloc(200);
	mos_mutex_lock(&bus_lock, MOS_FOREVER);
	mos_sem_take(&doorbell, MOS_FOREVER);
	mos_sem_take(&never_given, MOS_FOREVER);
}

/* Takes one message every 10 ms from 210 ms on. */
static void sink_main(void *UNUSED)
{
	struct mos_stream *stream;
	mos_ticks_t time = 0;
	uintptr_t message;

	mos_stream_listen(&stream, MOS_FOREVER);
	mos_stream_accept(stream);
	mos_task_sleep_until(&time, 200);
	do
		mos_task_sleep_until(&time, 10);
	while (mos_stream_receive(stream, &message, MOS_FOREVER) == 0);
}

static void feed_main(void *sink)
{
	struct mos_stream *stream;
	mos_ticks_t time = 0;

	mos_stream_connect(&stream, (mos_pid_t)sink, 4);
	mos_task_sleep_until(&time, 200);
	for (int message = 0; message < MESSAGES; message++)
		mos_stream_send(stream, 0, MOS_FOREVER);
	mos_task_sleep(MOS_FOREVER);
}

static void brief_main(void *UNUSED)
{
	spin_ms(5);
}

static void outside_main(void *UNUSED)
{
	mos_task_sleep(MOS_FOREVER);
}

static MOS_PROGRAM_DEFINE(pulse, pulse_main, 5, 512);
static MOS_PROGRAM_DEFINE(stuck, stuck_main, 5, 512);
static MOS_PROGRAM_DEFINE(holder, holder_main, 4, 512);
static MOS_PROGRAM_DEFINE(sink, sink_main, 4, 512);
static MOS_PROGRAM_DEFINE(feed, feed_main, 3, 512);
static MOS_PROGRAM_DEFINE(brief, brief_main, 2, 512);
static MOS_PROGRAM_DEFINE(outside, outside_main, 1, 512);

void mos_root(void)
{
	mos_ticks_t time = 0;

	mos_task_spawn(&pulse, NULL);
	mos_task_spawn(&stuck, NULL);
	mos_task_spawn(&holder, NULL);
	mos_task_spawn(&feed, (void *)mos_task_spawn(&sink, NULL));
	mos_source_spawn(&outside, NULL);
	mos_task_sleep_until(&time, 300);
	for (int i = 0; i < 3; i++)
		mos_task_spawn(&brief, NULL);
	mos_task_sleep_until(&time, 200);
	mos_stats_report();
}
