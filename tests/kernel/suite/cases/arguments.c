/* Bad handles, stray pointers, numbers out of range and calls from the wrong context. */
#include "suite.h"
#include <mos/private/calls.h>
#include <string.h>

#ifdef CONFIG_CHECKS
struct call {
	any_call *function;
	uintptr_t a, b, c, d;
	int line;
};

/* clang-format off */
#define CALL(...) {AS_WORDS(__VA_ARGS__, 0, 0, 0, 0, 0), __LINE__}
/* clang-format on */

#define BAD 0xbad0bad0 /* in a table: where the bad value goes */

static MOS_SEM_DEFINE(sem, 1, 1);
static MOS_MUTEX_DEFINE(mutex);
static MOS_FLAGS_DEFINE(flags);
static MOS_QUEUE_DEFINE(queue, 4, 2);
static MOS_POOL_DEFINE(pool, 8, 1);
static uint64_t scratch[16];

static void nothing(void *unused)
{
	(void)unused;
}

static MOS_TIMER_DEFINE(timer, nothing, NULL);
static const struct mos_wait_item item = MOS_WAIT_FLAGS(&flags, 1), unknown_item = {99, &sem, 0};

static int directly(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	return function(a, b, c, d);
}

#define OR_BAD(word) ((word) == BAD ? bad : (word))
#define CHECK_ALL(table, way, bad, error) check_all(table, COUNT_OF(table), way, bad, error)

static void check_all(const struct call *call, size_t count, __typeof__(directly) *way,
		      uintptr_t bad, int error)
{
	for (; count--; call++) {
		int result = way(call->function, OR_BAD(call->a), OR_BAD(call->b), OR_BAD(call->c),
				 OR_BAD(call->d));

		check_equal(result, error, __FILE__, call->line);
	}
}

static const struct call taking_a_handle[] = {
	CALL(mos_sem_take, BAD),
	CALL(mos_sem_give, BAD),
	CALL(mos_sem_count, BAD),
	CALL(mos_sem_delete, BAD),
	CALL(mos_mutex_lock, BAD),
	CALL(mos_mutex_unlock, BAD),
	CALL(mos_mutex_cycle, BAD, scratch, 1),
	CALL(mos_mutex_delete, BAD),
	CALL(mos_flags_wait, BAD, 1),
	CALL(mos_flags_set, BAD, 1),
	CALL(mos_flags_clear, BAD, 1),
	CALL(mos_flags_delete, BAD),
	CALL(mos_queue_send, BAD, scratch),
	CALL(mos_queue_receive, BAD, scratch),
	CALL(mos_queue_peek, BAD, scratch),
	CALL(mos_queue_count, BAD),
	CALL(mos_queue_delete, BAD),
	CALL(mos_timer_start, BAD, 1),
	CALL(mos_timer_stop, BAD),
	CALL(mos_timer_remaining, BAD),
	CALL(mos_timer_delete, BAD),
	CALL(mos_stream_accept, BAD),
	CALL(mos_stream_reject, BAD),
	CALL(mos_stream_forward, BAD, MOS_SELF),
	CALL(mos_stream_send, BAD),
	CALL(mos_stream_send_acked, BAD),
	CALL(mos_stream_receive, BAD, scratch),
	CALL(mos_stream_disconnect, BAD),
	CALL(mos_stream_inspect, BAD, scratch),
	CALL(mos_program_pid, BAD),
#ifdef CONFIG_SPAWN
	CALL(mos_task_spawn, BAD),
#endif
#ifdef CONFIG_WORK
	CALL(mos_work_submit, BAD),
	CALL(mos_work_cancel, BAD),
	CALL(mos_work_delete, BAD),
#endif
#ifdef CONFIG_SOURCE_TASKS
	CALL(mos_source_spawn, BAD),
#endif
};

CASE(arguments_null_stray_copied_and_wrong_kind_handles)
{
	const uintptr_t handles[] = {
		0,
		(uintptr_t)&pool,
		(uintptr_t)&sem + 1,
		(uintptr_t)&sem + 4,
		(uintptr_t)&item,
		(uintptr_t)scratch,
		chip_unmapped_address,
		chip_peripheral_address,
		UINT32_MAX - 3,
	};

	IN_HANDLER(memcpy, scratch, &sem, sizeof(sem)); /* an MPU keeps tasks from reading it */
	for (unsigned int i = 0; i < COUNT_OF(handles); i++)
		CHECK_ALL(taking_a_handle, directly, handles[i], -EINVAL);
	CHECK_EQ(mos_sem_count(&sem), 1);
}

CASE(arguments_stale_handles)
{
	static const struct call lives[][2] = {
		{CALL(mos_sem_create, scratch, 1, 1), CALL(mos_sem_delete, BAD)},
		{CALL(mos_mutex_create, scratch), CALL(mos_mutex_delete, BAD)},
		{CALL(mos_flags_create, scratch), CALL(mos_flags_delete, BAD)},
		{CALL(mos_queue_create, scratch, 4, 4), CALL(mos_queue_delete, BAD)},
		{CALL(mos_timer_create, scratch, nothing), CALL(mos_timer_delete, BAD)},
	};
	struct arenas before = measure_arenas();

	for (unsigned int i = 0; i < COUNT_OF(lives); i++) {
		uintptr_t handle;

		check_all(&lives[i][0], 1, directly, 0, 0);
		memcpy(&handle, scratch, sizeof(handle));
		check_all(&lives[i][1], 1, directly, handle, 0);
		CHECK_ALL(taking_a_handle, directly, handle, -EINVAL);
	}
	CHECK_ARENAS(before);
}

static const struct call writing_words[] = {
	CALL(mos_task_park, BAD),
	CALL(mos_task_unpark, BAD),
	CALL(mos_task_sleep_until, BAD, 1),
	CALL(mos_sem_create, BAD, 0, 1),
	CALL(mos_mutex_create, BAD),
	CALL(mos_mutex_cycle, &mutex, BAD, 2),
	CALL(mos_flags_create, BAD),
	CALL(mos_queue_create, BAD, 1, 1),
	CALL(mos_timer_create, BAD, nothing),
	CALL(mos_stream_connect, BAD, MOS_SELF),
	CALL(mos_stream_invite, BAD, MOS_SELF),
	CALL(mos_stream_listen, BAD),
	CALL(mos_stream_inspect, NULL, BAD),
	CALL(mos_pool_create, BAD, scratch, sizeof(scratch), 8),
	CALL(mos_uptime_read, BAD),
#ifdef CONFIG_WORK
	CALL(mos_work_create, BAD, nothing),
#endif
#ifdef CONFIG_POWER_STATS
	CALL(mos_stats_power, BAD),
#endif
	CALL(mos_periodic_read, MOS_SELF, BAD),
	CALL(mos_arena_measure, MOS_ARENA_KERNEL_HEAP, BAD),
#ifdef CONFIG_SPAWN
	CALL(mos_program_find, 77, BAD),
#endif
#ifdef CONFIG_FAULTS
	CALL(mos_fault_read, 0, BAD),
	CALL(mos_fault_last_panic, BAD),
#endif
#ifdef CONFIG_STATS
	CALL(mos_stats_system, BAD),
	CALL(mos_stats_program, 0, BAD),
	CALL(mos_stats_task, 0, BAD),
	CALL(mos_stats_stack, 0, BAD),
	CALL(mos_stats_arena, 0, BAD),
#endif
};

static const struct call writing_bytes[] = {
	CALL(mos_queue_receive, &queue, BAD),
	CALL(mos_queue_peek, &queue, BAD),
};

static const struct call reading[] = {
	CALL(mos_queue_send, &queue, BAD),
	CALL(mos_wait_any, BAD, 1),
	CALL(mos_console_write, BAD, 4),
#ifdef CONFIG_SPAWN
	CALL(mos_program_register, scratch, BAD),
#endif
};

CASE(arguments_stray_pointers)
{
	const uintptr_t anothers_stack = (uintptr_t)ASK(actor(MID), chip_stack_pointer);
	const uintptr_t unreadable[] = {
		0,
		(uintptr_t)&sem,
		anothers_stack,
		chip_unmapped_address,
		chip_peripheral_address,
		UINT32_MAX - 3,
	};
	struct arenas before = measure_arenas();

	CHECK_OK(mos_queue_send(&queue, &item, MOS_NO_WAIT));
	for (unsigned int i = 0; i < COUNT_OF(unreadable); i++) {
		CHECK_ALL(writing_words, directly, unreadable[i], -EFAULT);
		CHECK_ALL(writing_bytes, directly, unreadable[i], -EFAULT);
		CHECK_ALL(reading, directly, unreadable[i], -EFAULT);
	}
	CHECK_ALL(writing_words, directly, (uintptr_t)scratch + 2, -EFAULT);
	CHECK_ALL(writing_words, directly, (uintptr_t)&item, -EFAULT);
	CHECK_ALL(writing_bytes, directly, (uintptr_t)&item, -EFAULT);
	CHECK_EQ(mos_console_write(scratch, SIZE_MAX), -EFAULT);
	CHECK_EQ(mos_trylock_take(NULL), -EFAULT);
	CHECK_EQ(directly(AS_WORDS(mos_trylock_release, 0, 0, 0, 0, 0)), -EFAULT);
	CHECK_EQ(mos_queue_count(&queue), 1);
	CHECK_ARENAS(before);
}

CASE(arguments_out_of_range)
{
	static const struct call calls[] = {
		CALL(mos_task_sleep, MOS_TICKS_MAX + 1),
		CALL(mos_task_sleep_until, scratch, MOS_TICKS_MAX + 1),
		CALL(mos_queue_receive, &queue, scratch, MOS_TICKS_MAX + 1),
		CALL(mos_sem_create, scratch, 0, 0),
		CALL(mos_sem_create, scratch, 2, 1),
		CALL(mos_sem_create, scratch, 0, MOS_SEM_MAX + 1),
		CALL(mos_flags_wait, &flags, 0),
		CALL(mos_flags_wait, &flags, ~MOS_FLAGS_MASK),
		CALL(mos_flags_wait, &flags, 1, 4),
		CALL(mos_flags_set, &flags, ~MOS_FLAGS_MASK),
		CALL(mos_queue_create, scratch, 0, 1),
		CALL(mos_queue_create, scratch, 1, 0),
		CALL(mos_timer_start, &timer, 0),
		CALL(mos_timer_start, &timer, MOS_FOREVER),
		CALL(mos_timer_start, &timer, 1, MOS_FOREVER),
		CALL(mos_timer_create, scratch, scratch),
		CALL(mos_wait_any, &item, 0),
		CALL(mos_wait_any, &item, MOS_WAIT_MAX_ITEMS + 1),
		CALL(mos_wait_any, &unknown_item, 1),
		CALL(mos_stream_connect, scratch, MOS_SELF, MOS_STREAM_MAX_DEPTH + 1),
		CALL(mos_periodic_start, 0, 0, 1),
		CALL(mos_periodic_start, 0, 1, 0),
		CALL(mos_task_set_priority, MOS_SELF, MOS_MAX_PRIORITY + 1),
		CALL(mos_irq_attach, MOS_IRQ_SPARE0, NULL),
		CALL(mos_led_toggle, CONFIG_LED_COUNT),
#ifdef CONFIG_WORK
		CALL(mos_work_create, scratch, scratch),
#endif
#if defined(CONFIG_RETUNE) && defined(CONFIG_TIME_SLICING)
		CALL(mos_sched_set_slice, 0),
		CALL(mos_sched_set_slice, UINT16_MAX + 1),
#endif
	};

	CHECK_ALL(calls, directly, 0, -EINVAL);
}

static const struct call waiting[] = {
	CALL(mos_task_yield),
	CALL(mos_task_sleep, 1),
	CALL(mos_task_sleep_until, scratch, 1),
	CALL(mos_task_suspend, MOS_SELF),
	CALL(mos_task_park, scratch),
	CALL(mos_task_join, MOS_FIRST_PID + 1, 1),
	CALL(mos_sem_take, &sem, 1),
	CALL(mos_mutex_lock, &mutex, MOS_FOREVER),
	CALL(mos_flags_wait, &flags, 1, MOS_FLAGS_ANY, 1),
	CALL(mos_queue_send, &queue, scratch, 1),
	CALL(mos_queue_receive, &queue, scratch, 1),
	CALL(mos_wait_any, &item, 1, 1),
	CALL(mos_stream_listen, scratch, 1),
	CALL(mos_periodic_start, 0, 1, 1),
};

static const struct call for_tasks_only[] = {
	CALL(mos_task_exit),
	CALL(mos_task_kill, MOS_FIRST_PID),
	CALL(mos_task_set_priority, MOS_FIRST_PID, LOW),
	CALL(mos_sched_lock),
	CALL(mos_sched_unlock),
	CALL(mos_mutex_lock, &mutex, MOS_NO_WAIT),
	CALL(mos_sem_create, scratch, 0, 1),
	CALL(mos_sem_delete, &sem),
	CALL(mos_stream_connect, scratch, MOS_FIRST_PID),
	CALL(mos_stream_listen, scratch),
	CALL(mos_periodic_stop),
	CALL(mos_mutex_cycle, &mutex, scratch, 1),
	CALL(mos_stream_disconnect, NULL),
	CALL(mos_stream_inspect, NULL, scratch),
	CALL(mos_arena_measure, MOS_ARENA_KERNEL_HEAP, scratch),
#ifdef CONFIG_STATS
	CALL(mos_stats_task, 0, scratch),
	CALL(mos_stats_arena, MOS_ARENA_KERNEL_HEAP, scratch),
#endif
#ifdef CONFIG_SOURCE_TASKS
	CALL(mos_source_serve),
#endif
};

#ifdef CONFIG_WORK
static void take_work_into_nowhere(void *unused)
{
	(void)unused;
	CHECK_EQ(mos_work_next(NULL), -EFAULT);
	note('w');
}

static MOS_WORK_DEFINE(work, take_work_into_nowhere, NULL);

CASE(arguments_only_the_work_task_takes_work)
{
	CHECK_EQ(mos_work_next((void *)scratch), -EPERM);
	CHECK_OK(mos_work_submit(&work));
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("w");
}
#endif

#if defined(CONFIG_POWER_TICKLESS) || defined(CONFIG_POWER_STATS)
CASE(arguments_only_the_idle_task_stops_the_core)
{
	CHECK_EQ(mos_power_sleep(), -EPERM);
	CHECK_EQ(IN_HANDLER(mos_power_sleep), -EPERM);
}
#endif

CASE(arguments_waits_where_nothing_may_wait)
{
	CHECK_ALL(waiting, in_handler, 0, -EPERM);
	CHECK_ALL(waiting, under_lock, 0, -EPERM);
	CHECK_ALL(for_tasks_only, in_handler, 0, -EPERM);
#ifdef CONFIG_IDLE_HOOK
	CHECK_ALL(waiting, in_idle_hook, 0, -EPERM);
	CHECK_ALL(for_tasks_only, in_idle_hook, 0, -EPERM);
#endif
	CHECK(mos_sem_count(&sem) == 1 && mos_queue_count(&queue) == 0 && !scratch[0]);
	CHECK_OK(UNDER_LOCK(mos_mutex_lock, &mutex, MOS_NO_WAIT));
}

#if defined(CONFIG_CALLS_PROTECTED) && defined(CONFIG_SPAWN) && !defined(CONFIG_RETUNE)
#define RESET_CALL 15

static int call_at_random(unsigned int number)
{
	const uintptr_t words[] = {0,
				   3,
				   UINT32_MAX,
				   0x80000000,
				   chip_unmapped_address,
				   (uintptr_t)&sem,
				   (uintptr_t)&queue,
				   (uintptr_t)&timer + 4};
	uint32_t seed = number;

	for (int i = 0; i < 12; i++) {
		seed = seed * 1664525 + 1013904223;
		chip_system_call(words[seed >> 29], words[seed >> 26 & 7], words[seed >> 23 & 7],
				 number);
	}
	return mos_task_exit();
}

CASE(arguments_a_call_that_is_not_configured_is_no_fault)
{
	const unsigned int set_tick_rate = 81, highest = 255;

	CHECK_EQ(chip_system_call(0, 0, 0, set_tick_rate), -ENOSYS);
	CHECK_EQ(chip_system_call(0, 0, 0, highest), -ENOSYS);
}

CASE(arguments_at_random_to_every_call_number_harm_nobody_else)
{
	struct arenas before = measure_arenas();

	allow_seconds(3);
	for (unsigned int number = 0; number < 108; number++) {
		if (number == RESET_CALL)
			continue;

		mos_pid_t pid = actor(MID);

		ASK(pid, call_at_random, number);
		mos_task_kill(pid);
	}
	CHECK_ARENAS(before);
}
#endif
#endif
