/*
 * A mixed workload, for comparing configurations: three periodic tasks, a stream, a mutex, and
 * short batch jobs in the background. The priorities are rate monotonic. The display's deadline is
 * short for its period, which fixed priorities cannot allow for and EDF can.
 *
 * Work is a fixed number of turns of a loop, so a slower clock makes it take longer, as real work
 * would. At 48 MHz, from flash, 1,000 of its units take about a millisecond.
 */
#include <mos/mos.h>

#define TURNS_PER_TEN_UNITS 22
#define SAMPLES_PER_RELEASE 4
#define JOBS_PER_BATCH 2
#define STREAM_DEPTH 16
#define DATA_BYTES 512

static MOS_MUTEX_DEFINE(log_lock);
static MOS_SEM_DEFINE(jobs_done, 0, JOBS_PER_BATCH);

static mos_ticks_t first_release;
static volatile uint32_t log_sum, shown_sum;

static __attribute__((noipa)) void work(uint32_t units)
{
	for (volatile uint32_t turn = 0; turn < units * TURNS_PER_TEN_UNITS / 10; turn++)
		continue;
}

static void control_main(void *unused)
{
	(void)unused;
	mos_periodic_start(first_release, MOS_MS(10), MOS_MS(10));
	for (;;) {
		work(2500);
		mos_periodic_wait();
	}
}

static void filter_main(void *logger_pid)
{
	struct mos_stream *samples;

	if (mos_stream_connect(&samples, (mos_pid_t)(uintptr_t)logger_pid, STREAM_DEPTH))
		return;
	mos_periodic_start(first_release, MOS_MS(14), MOS_MS(14));
	for (;;) {
		for (uintptr_t sample = 0; sample < SAMPLES_PER_RELEASE; sample++) {
			work(1100);
			mos_stream_send(samples, sample, MOS_FOREVER);
		}
		mos_periodic_wait();
	}
}

static void display_main(void *unused)
{
	(void)unused;
	mos_periodic_start(first_release, MOS_MS(35), MOS_MS(12));
	for (;;) {
		mos_mutex_lock(&log_lock, MOS_FOREVER);
		shown_sum = log_sum;
		work(500);
		mos_mutex_unlock(&log_lock);
		work(3500);
		mos_periodic_wait();
	}
}

static void logger_main(void *unused)
{
	struct mos_stream *samples;
	uintptr_t sample;

	(void)unused;
	if (mos_stream_listen(&samples, MOS_FOREVER) || mos_stream_accept(samples))
		return;
	while (mos_stream_receive(samples, &sample, MOS_FOREVER) == 0) {
		mos_mutex_lock(&log_lock, MOS_FOREVER);
		log_sum += sample;
		work(100);
		mos_mutex_unlock(&log_lock);
	}
}

static void job_main(void *unused)
{
	(void)unused;
	work(3000);
	mos_sem_give(&jobs_done);
}

static MOS_PROGRAM_DEFINE(control, control_main, 6, DATA_BYTES);
static MOS_PROGRAM_DEFINE(filter, filter_main, 5, DATA_BYTES);
static MOS_PROGRAM_DEFINE(display, display_main, 4, DATA_BYTES);
static MOS_PROGRAM_DEFINE(logger, logger_main, 3, DATA_BYTES);
static MOS_PROGRAM_DEFINE(job, job_main, 1, DATA_BYTES);

static void run_batch(void)
{
	unsigned int started = 0;

	for (unsigned int i = 0; i < JOBS_PER_BATCH; i++)
		started += mos_task_spawn(&job, NULL) > 0;
	while (started--)
		mos_sem_take(&jobs_done, MOS_FOREVER);
}

void mos_root(void)
{
	first_release = mos_time_ticks() + MOS_MS(5);

	mos_ticks_t last_batch = first_release;
	mos_pid_t logger_pid = mos_task_spawn(&logger, NULL);

	mos_task_spawn(&control, NULL);
	mos_task_spawn(&filter, (void *)(uintptr_t)logger_pid);
	mos_task_spawn(&display, NULL);
	mos_task_sleep(MOS_MS(5));
	for (;;) {
		run_batch();
		mos_task_sleep_until(&last_batch, MOS_MS(100));
	}
}
