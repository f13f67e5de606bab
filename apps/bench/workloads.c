/* The loops that are timed. They use the public API as any application would. */
#include "workloads.h"

#define QUEUE_DEPTH 8
#define BLOCK_BYTES 128
#define SOFTWARE_IRQ MOS_IRQ_SPARE0

#define PROGRAM(name, entry, priority) static MOS_PROGRAM_DEFINE(name, entry, priority, 512)
#define LOOP(name, argument) static MOS_HOT void name(void *argument)
#define UNUSED unused __attribute__((unused))

volatile uint32_t counter;

static void *volatile block;

static MOS_SEM_DEFINE(sem, 0, MOS_SEM_MAX);
static MOS_SEM_DEFINE(irq_sem, 0, MOS_SEM_MAX);
static MOS_MUTEX_DEFINE(mutex);
static MOS_QUEUE_DEFINE(own_queue, sizeof(uint32_t), QUEUE_DEPTH);
static MOS_QUEUE_DEFINE(handoff_queue, sizeof(uint32_t), QUEUE_DEPTH);
static MOS_POOL_DEFINE(pool, BLOCK_BYTES, 4);

static mos_pid_t pid_of(void *argument)
{
	return (mos_pid_t)(uintptr_t)argument;
}

LOOP(yield_loop, UNUSED)
{
	for (;;) {
		counter++;
		mos_task_yield();
	}
}

LOOP(preempt_lowest_loop, next)
{
	for (;;) {
		mos_task_resume(pid_of(next));
		counter++;
	}
}

LOOP(preempt_middle_loop, next)
{
	for (;;) {
		mos_task_suspend(MOS_SELF);
		mos_task_resume(pid_of(next));
		counter++;
	}
}

LOOP(preempt_highest_loop, UNUSED)
{
	for (;;) {
		mos_task_suspend(MOS_SELF);
		counter++;
	}
}

LOOP(sem_loop, UNUSED)
{
	for (;;) {
		mos_sem_give(&sem);
		mos_sem_take(&sem, MOS_FOREVER);
		counter++;
	}
}

LOOP(mutex_loop, UNUSED)
{
	for (;;) {
		mos_mutex_lock(&mutex, MOS_FOREVER);
		mos_mutex_unlock(&mutex);
		counter++;
	}
}

LOOP(queue_loop, UNUSED)
{
	uint32_t sent = 1;
	uint32_t received;

	for (;;) {
		mos_queue_send(&own_queue, &sent, MOS_FOREVER);
		mos_queue_receive(&own_queue, &received, MOS_FOREVER);
		counter += received;
	}
}

LOOP(handoff_low_loop, UNUSED)
{
	uint32_t sent = 1;

	for (;;)
		mos_queue_send(&handoff_queue, &sent, MOS_FOREVER);
}

LOOP(handoff_high_loop, UNUSED)
{
	uint32_t received;

	for (;;) {
		mos_queue_receive(&handoff_queue, &received, MOS_FOREVER);
		counter += received;
	}
}

static MOS_HOT void irq_handler(void)
{
	mos_sem_give(&irq_sem);
}

LOOP(irq_low_loop, UNUSED)
{
	for (;;)
		mos_irq_raise(SOFTWARE_IRQ);
}

LOOP(irq_high_loop, UNUSED)
{
	for (;;) {
		mos_sem_take(&irq_sem, MOS_FOREVER);
		counter++;
	}
}

LOOP(pool_loop, UNUSED)
{
	for (;;) {
		void *taken = mos_pool_alloc(&pool);

		block = taken;
		mos_pool_free(&pool, taken);
		counter++;
	}
}

LOOP(heap_loop, UNUSED)
{
	for (;;) {
		void *taken = mos_heap_alloc(BLOCK_BYTES);

		block = taken;
		mos_heap_free(taken);
		counter++;
	}
}

static __attribute__((noinline)) struct mos_stream *connect_to(mos_pid_t pid)
{
	struct mos_stream *stream = NULL;

	mos_stream_connect(&stream, pid, QUEUE_DEPTH);
	return stream;
}

static __attribute__((noinline)) struct mos_stream *accept_one(void)
{
	struct mos_stream *stream = NULL;

	mos_stream_listen(&stream, MOS_FOREVER);
	mos_stream_accept(stream);
	return stream;
}

LOOP(stream_loop, UNUSED)
{
	uintptr_t received;

	connect_to(MOS_SELF);
	for (struct mos_stream *stream = accept_one();;) {
		mos_stream_send(stream, 1, MOS_FOREVER);
		mos_stream_receive(stream, &received, MOS_FOREVER);
		counter += received;
	}
}

LOOP(stream_low_loop, receiver)
{
	for (struct mos_stream *stream = connect_to(pid_of(receiver));;)
		mos_stream_send(stream, 1, MOS_FOREVER);
}

LOOP(stream_high_loop, UNUSED)
{
	uintptr_t received;

	for (struct mos_stream *stream = accept_one();;) {
		mos_stream_receive(stream, &received, MOS_FOREVER);
		counter += received;
	}
}

LOOP(spin_loop, word)
{
	for (;;)
		++*(volatile uint32_t *)word;
}

MOS_PROGRAM_DEFINE(spinner, spin_loop, 1, 128);
PROGRAM(yielder, yield_loop, 1);
PROGRAM(preempt1, preempt_lowest_loop, 1);
PROGRAM(preempt2, preempt_middle_loop, 2);
PROGRAM(preempt3, preempt_middle_loop, 3);
PROGRAM(preempt4, preempt_middle_loop, 4);
PROGRAM(preempt5, preempt_highest_loop, WORKLOAD_MAX_PRIORITY);
PROGRAM(sem_user, sem_loop, 1);
PROGRAM(mutex_user, mutex_loop, 1);
PROGRAM(queue_user, queue_loop, 1);
PROGRAM(handoff_low, handoff_low_loop, 1);
PROGRAM(handoff_high, handoff_high_loop, 2);
PROGRAM(irq_low, irq_low_loop, 1);
PROGRAM(irq_high, irq_high_loop, 2);
PROGRAM(pool_user, pool_loop, 1);
PROGRAM(heap_user, heap_loop, 1);
PROGRAM(stream_user, stream_loop, 1);
PROGRAM(stream_low, stream_low_loop, 1);
PROGRAM(stream_high, stream_high_loop, 2);

const struct workload workloads[] = {
	{"yield", {&yielder, &yielder, &yielder, &yielder, &yielder}},
	{"preempt", {&preempt5, &preempt4, &preempt3, &preempt2, &preempt1}},
	{"sem", {&sem_user}},
	{"mutex", {&mutex_user}},
	{"queue", {&queue_user}},
	{"handoff", {&handoff_high, &handoff_low}},
	{"irq", {&irq_high, &irq_low}},
	{"pool", {&pool_user}},
	{"heap", {&heap_user}},
	{"stream", {&stream_user}},
	{"stream_handoff", {&stream_high, &stream_low}},
};

const unsigned int workload_count = sizeof(workloads) / sizeof(workloads[0]);

int workloads_init(void)
{
	return mos_irq_attach(SOFTWARE_IRQ, irq_handler, 1, MOS_IRQ_EDGE);
}
