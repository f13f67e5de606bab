/* Root keeps the callers going, clears up after them, and then tries the kernel itself. */
#include "random_calls.h"
#include <string.h>

#define CALLERS 5
#define CALLS_PER_CALLER 200
#define ROUNDS_PER_SWEEP 500

/* The test writes this into the image. */
static const struct plan {
	uint32_t seed, sweeps;
	mos_ticks_t sleep_first;
} written_plan = {.seed = 1};
static const struct plan *volatile plan = &written_plan;

struct holdings {
	uint32_t arena_bytes[MOS_ARENA_SHARED_HEAP + 1];
	uint32_t handles;
};

static uint32_t seed;
static volatile bool calling;
static mos_pid_t callers[CALLERS];
static struct mos_io *first_handle;

uint32_t below(uint32_t limit)
{
	seed = seed * 1664525 + 1013904223;
	return (uint32_t)((uint64_t)seed * limit >> 32);
}

/* The callers print parts of flash, so no mark is stored whole. */
static void mark(const char *name)
{
	mos_printf("\n[%s]", name);
}

void fail(const char *what, uint32_t detail)
{
	calling = false;
	mark("failed");
	mos_printf(" %s: %#lx", what, detail);
	mark("end");
}

static void call_a_while(void *unused)
{
	unsigned int row = below(1000);

	(void)unused;
	for (unsigned int calls = 0; calling && calls < CALLS_PER_CALLER; calls++)
		call_at_random(&row);
}

static void call_once(void *unused)
{
	static unsigned int row;

	(void)unused;
	if (calling)
		call_at_random(&row);
}

static void call_from_interrupt(void)
{
	call_once(NULL);
}

void mos_idle_hook(void)
{
	call_once(NULL);
}

static MOS_PROGRAM_DEFINE(caller, call_a_while, 1, 768);
static MOS_TIMER_DEFINE(calling_timer, call_once, NULL);

static void replace_caller(mos_pid_t *pid)
{
	int state = *pid > 0 ? mos_task_state(*pid) : -ESRCH;

	if (state >= 0 && below(state == MOS_TASK_READY ? 16 : 2))
		return;
	if (state >= 0)
		mos_task_kill(*pid);
	*pid = mos_task_spawn(&caller, NULL);
	if (*pid > 0) {
		mos_task_set_priority(*pid, 1 + below(3));
		remember(PID, (uint32_t)*pid);
	}
}

static void restore_settings(void)
{
	mos_time_set_tick_rate(CONFIG_TICK_HZ);
	mos_sched_set_slice(1);
	mos_power_set_floor(0);
	mos_irq_attach(MOS_IRQ_SPARE0, call_from_interrupt, 2, MOS_IRQ_EDGE);
}

static void run_round(void)
{
	struct mos_fault fault;

	for (unsigned int i = 0; i < CALLERS; i++)
		replace_caller(&callers[i]);
	mos_timer_start(&calling_timer, 1, 1);
	mos_irq_raise(MOS_IRQ_SPARE0);
	mos_task_sleep(4);
	restore_settings();
	if (mos_fault_read(0, &fault) == 0 && fault.cause != MOS_FAULT_SYSTEM_CALL)
		fail("a task faulted at", fault.pc);
}

/* Those of MOS start again. Return: whether there was any other. */
static bool kill_all_tasks(void)
{
	struct mos_stats_task task;
	bool found = false;

	for (int i = 0, result; (result = mos_stats_task(i, &task)) != -ENOENT; i++) {
		if (result == 0 && task.state != MOS_TASK_ENDED && task.pid != MOS_FIRST_PID) {
			mos_task_kill((mos_pid_t)task.pid);
			found |= task.parent != MOS_NO_PARENT;
		}
	}
	return found;
}

static void delete_object(void *object)
{
	mos_sem_delete(object);
	mos_mutex_delete(object);
	mos_flags_delete(object);
	mos_queue_delete(object);
	mos_pool_delete(object);
	mos_timer_delete(object);
	mos_work_delete(object);
}

static void free_block(void *block)
{
	mos_heap_free(block);
}

static void for_each_place(enum mos_arena which, void (*release)(void *))
{
	struct mos_stats_arena arena = {0};

	mos_stats_arena(which, &arena);
	for (uint32_t offset = 0; offset < arena.usage.size; offset += 8)
		release((void *)(arena.base + offset));
}

/* Created objects, disowned blocks and kept handles outlive their tasks, so this tries them all. */
static void sweep(void)
{
	calling = false;
	while (kill_all_tasks())
		continue;
	restore_settings();
	for_each_place(MOS_ARENA_KERNEL_HEAP, delete_object);
	for_each_place(MOS_ARENA_SHARED_HEAP, free_block);
	for (unsigned int word = 0; word < 4 * CONFIG_IO_HANDLES; word++)
		mos_io_close((void *)((uint32_t *)first_handle + word));
	mos_task_sleep(10);
}

static void survey(struct holdings *holdings)
{
	struct mos_stats_device device;

	holdings->handles = 0;
	for (unsigned int i = 0; i < ARRAY_SIZE(holdings->arena_bytes); i++) {
		struct mos_heap_usage usage = {0};

		mos_arena_measure(i, &usage);
		holdings->arena_bytes[i] = usage.free_bytes;
	}
	for (unsigned int i = 0; mos_stats_device(i, &device) == 0; i++)
		holdings->handles += device.handles;
}

static bool kernel_serves(void)
{
	struct mos_sem *sem;
	struct mos_io *alarm;
	uint32_t times;

	return mos_sem_create(&sem, 0, 1) == 0 && mos_sem_take(sem, 2) == -ETIMEDOUT &&
	       mos_sem_delete(sem) == 0 && mos_task_join(mos_task_spawn(&caller, NULL), 500) == 0 &&
	       mos_io_open(&alarm, "alarm", 0) == 0 &&
	       mos_io_control(alarm, MOS_ALARM_ONCE, 2) == 0 &&
	       mos_io_read(alarm, &times, sizeof(times), 500) > 0 && mos_io_close(alarm) == 0;
}

void mos_root(void)
{
	struct holdings before, after;

	mark("boot");
	seed = plan->seed;
	calls_prepare();
	mos_io_open(&first_handle, "alarm", 0);
	mos_io_close(first_handle);
	survey(&before);
	mos_task_sleep(plan->sleep_first);
	for (unsigned int sweeps = 0; sweeps < plan->sweeps; sweeps++) {
		calling = true;
		for (unsigned int round = 0; round < ROUNDS_PER_SWEEP; round++)
			run_round();
		sweep();
		survey(&after);
		if (memcmp(&before, &after, sizeof(after)))
			fail("memory or a handle is lost after sweep", sweeps);
		if (!kernel_serves())
			fail("the kernel does not serve after sweep", sweeps);
	}
	mark("served");
	calls_print();
	mos_printf("cycles %llu", mos_time_uptime_cycles());
	mark("end");
}
