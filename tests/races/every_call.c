/* The rows of calls.def, and what they need beside the scene. */
#include "kernel/task/task.h"
#include "scene.h"

static union {
	mos_ticks_t ticks;
	uintptr_t message;
	struct mos_program *program;
	struct mos_heap_usage usage;
	struct mos_stream_info stream;
	struct mos_periodic_record periodic;
	struct mos_fault fault;
	uint64_t any_record[32];
} out;

static mos_pid_t pid;
static struct mos_stream *own;
static struct mos_io *io;

static MOS_MUTEX_DEFINE(held);

static mos_ticks_t until_the_tick(void)
{
	return the_tick - mos_time_ticks();
}

static void hold_until_the_tick(void *unused)
{
	(void)unused;
	CHECK(mos_mutex_lock(&held, MOS_NO_WAIT) == 0);
	mos_task_sleep(until_the_tick());
}

static MOS_PROGRAM_DEFINE(holder, hold_until_the_tick, 1, 128);

static void park(void *unused)
{
	(void)unused;
	mos_task_park(&scene.parking);
}

static MOS_PROGRAM_DEFINE(parker, park, ROOT_PRIORITY, 128);

/* A program cannot be removed, so only a refusal can be repeated. */
static const struct mos_program_config duplicate = {
	.entry = park, .data_bytes = 64, .id = EXTRA_ID};

static int got(const void *block)
{
	return block ? 0 : -ENOMEM;
}

static int ask_self(void)
{
	return mos_stream_connect(&own, MOS_SELF, 1);
}

static int wait_for_unit_or_item(void)
{
	const struct mos_wait_item items[] = {MOS_WAIT_SEM(scene.sem), MOS_WAIT_QUEUE(scene.queue)};

	return mos_wait_any(items, 2, MOS_FOREVER);
}

/* Its next release is at the tick. */
static int be_periodic(void)
{
	return mos_periodic_start(the_tick - 100, 100, 100);
}

static void never_called(void)
{
	CHECK(false);
}

static int attach(void)
{
	return mos_irq_attach(MOS_IRQ_SPARE0, never_called, 1, MOS_IRQ_EDGE);
}

static int open_device(const char *name)
{
	return mos_io_open(&io, name, 0);
}

/* The text outlasts the preparation, and has gone by the next round. */
static int leave_port_sending(void)
{
	static const char text[100];

	CHECK(open_device("uart0") == 0);
	CHECK(mos_io_write(io, text, sizeof(text), MOS_FOREVER) == sizeof(text));
	return mos_io_close(io);
}

#ifdef CONFIG_STATS
static void *const record = &out;

static int own_index(void)
{
	return (int)task_slot(mos_task_self());
}
#endif

#define create_sem() mos_sem_create(&scene.created.sem, 0, 1)
#define create_queue() mos_queue_create(&scene.created.queue, 4, 2)
#define create_flags() mos_flags_create(&scene.created.flags)
#define create_mutex() mos_mutex_create(&scene.created.mutex, MOS_MUTEX_PLAIN)
#define create_pool() mos_pool_create(&scene.created.pool, &out, sizeof(out), 8)
#define create_timer() mos_timer_create(&scene.created.timer, do_nothing, NULL)
#define create_work() mos_work_create(&scene.created.work, do_nothing, NULL)

#define CALL(name, preparation, call, ...)                                                         \
	static int prepare_##name(void)                                                            \
	{                                                                                          \
		return (int)(preparation);                                                         \
	}                                                                                          \
	static int make_##name(void)                                                               \
	{                                                                                          \
		return (int)(call);                                                                \
	}
#include "calls.def"
#undef CALL

static const struct call calls[] = {
#define CALL(title, preparation, call, ...)                                                        \
	{.name = "mos_" #title, .prepare = prepare_##title, .make = make_##title, __VA_ARGS__},
#include "calls.def"
};

void sweep_every_call(void)
{
	for (size_t i = 0; i < sizeof(calls) / sizeof(calls[0]); i++)
		sweep_call(&calls[i]);
}
