/* Programs, spawning and jobs. */
#include "suite.h"

#ifdef CONFIG_SPAWN
static MOS_SEM_DEFINE(gate, 0, 100);

static void note_and_wait(void *letter)
{
	if (letter)
		note((int)letter);
	mos_sem_take(&gate, MOS_FOREVER);
}

static MOS_PROGRAM_DEFINE(small, note_and_wait, MID, TASK_BYTES, .id = 77);
extern struct mos_program a_resident;

static struct mos_program *registered(uint32_t data_bytes, enum priority priority)
{
	struct mos_program_config config = {
		.entry = note_and_wait, .data_bytes = data_bytes, .priority = priority};
	struct mos_program *program;

	CHECK_OK(mos_program_register(&program, &config));
	return program;
}

/* Return: a program of which task memory can hold only one task. */
static struct mos_program *large(enum priority priority)
{
	return registered(measure_arenas().of[MOS_ARENA_TASK_MEMORY].size * 6 / 10, priority);
}

static void end_one(void)
{
	CHECK_OK(mos_sem_give(&gate));
	CHECK_OK(mos_task_sleep(10));
}

CASE(spawn_makes_a_fresh_task_and_its_end_frees_it)
{
	struct arenas before = measure_arenas();
	mos_pid_t first = mos_task_spawn(&small, (void *)'a');
	mos_pid_t second = mos_task_spawn(&small, (void *)'b');

	CHECK(first > MOS_FIRST_PID && second == first + 1);
	CHECK_OK(mos_task_sleep(2));
	CHECK_NOTES("ab");
	CHECK_EQ(mos_task_parent(first), mos_task_self());
	CHECK_EQ(mos_task_parent(MOS_SELF), MOS_NO_PARENT);
	CHECK_EQ(mos_task_priority(first), MID);
	end_one();
	CHECK_EQ(mos_task_parent(first), -ESRCH);
	CHECK_EQ(mos_program_pid(&small), second);
	end_one();
	CHECK_ARENAS(before);
}

CASE(spawn_restarts_a_static_task_once_it_has_ended)
{
	struct arenas before = measure_arenas();

	CHECK_OK(mos_task_set_priority(MOS_SELF, TOP));
	CHECK_OK(mos_task_sleep(1));
	CHECK(mos_task_spawn(&a_resident, NULL) > MOS_FIRST_PID + 1);
	CHECK_EQ(mos_task_spawn(&a_resident, NULL), -EBUSY);
	CHECK_ARENAS(before);
	CHECK_OK(mos_task_join(mos_program_pid(&a_resident), MOS_FOREVER));
	CHECK(mos_task_spawn(&a_resident, NULL) > 0);
}

CASE(program_is_registered_and_found)
{
	struct mos_program_config config = {"mine", note_and_wait, TASK_BYTES, .has_id = true};
	struct mos_program *mine, *found;

	CHECK_EQ(mos_program_find(0, &found), -ENOENT);
	CHECK_OK(mos_program_register(&mine, &config));
	CHECK(mos_program_find(0, &found) == 0 && found == mine);
	CHECK(mos_program_find(77, &found) == 0 && found == &small);

	struct arenas before = measure_arenas();

	CHECK_EQ(mos_program_register(&found, &config), -EEXIST);
	config.id = 78;
	config.data_bytes = MOS_MIN_DATA_BYTES - 1;
	CHECK_EQ(mos_program_register(&found, &config), -EINVAL);
	config.data_bytes = TASK_BYTES;
	config.on_fault = MOS_ON_FAULT_RESET + 1;
	CHECK_EQ(mos_program_register(&found, &config), -EINVAL);
	config.on_fault = 0;
	config.entry = NULL;
	CHECK_EQ(mos_program_register(&found, &config), -EINVAL);
	CHECK_ARENAS(before);
}

#ifdef CONFIG_CHECKS
CASE(program_with_an_unreadable_name_takes_no_memory)
{
	struct mos_program_config config = {(char *)chip_unmapped_address, note_and_wait,
					    TASK_BYTES, .id = 0};
	struct arenas before = measure_arenas();
	struct mos_program *program;

	CHECK_EQ(mos_program_register(&program, &config), -EFAULT);
	CHECK_ARENAS(before);
}
#endif

CASE(programs_are_registered_until_the_kernel_heap_is_full)
{
	struct mos_program_config config = {"mine", note_and_wait, TASK_BYTES, .id = 0};
	struct mos_program *program;
	int count = 0, error;

	while ((error = mos_program_register(&program, &config)) == 0)
		count++;
	CHECK(error == -ENOMEM && count > 1);
}

/* A program larger than all task memory is refused at once, and leaves no job in the way. */
CASE(hazard_15_a_program_that_can_never_fit)
{
	uint32_t all = measure_arenas().of[MOS_ARENA_TASK_MEMORY].size;
	const uint32_t sizes[] = {all, 0x80000000, UINT32_MAX - 100, UINT32_MAX};

	for (unsigned int i = 0; i < COUNT_OF(sizes); i++) {
		struct mos_program *huge = registered(sizes[i], HIGH);
		struct arenas before = measure_arenas();

		CHECK_EQ(mos_task_spawn(huge, NULL), -E2BIG);
		CHECK_ARENAS(before);
	}
	CHECK(mos_task_state(mos_task_spawn(&small, NULL)) != MOS_TASK_JOB);
}

#ifdef CONFIG_WORK
#define STATIC_TASKS 3
#else
#define STATIC_TASKS 2
#endif

static void fill_the_task_limit(void)
{
	for (int tasks = STATIC_TASKS; tasks < CONFIG_TASK_LIMIT; tasks++)
		CHECK_RANGE(mos_task_state(mos_task_spawn(&small, NULL)), 0, MOS_TASK_WAITING);
	CHECK_OK(mos_task_sleep(2));
}

#ifndef CONFIG_JOBS
CASE(spawn_is_refused_without_memory_or_at_the_limit)
{
	struct mos_program *program = large(MID);

	CHECK(mos_task_spawn(program, NULL) > 0);

	struct arenas before = measure_arenas();

	CHECK_EQ(mos_task_spawn(program, NULL), -ENOMEM);
	CHECK_ARENAS(before);
	end_one();
	fill_the_task_limit();
	before = measure_arenas();
	CHECK_EQ(mos_task_spawn(&small, NULL), -EAGAIN);
	CHECK_ARENAS(before);
	end_one();
	CHECK(mos_task_spawn(&small, NULL) > 0);
}
#else
CASE(jobs_start_in_the_configured_order)
{
	struct mos_program *programs[] = {large(LOW), large(LOW), large(HIGH), large(MID)};

	for (unsigned int i = 0; i < COUNT_OF(programs); i++)
		CHECK(mos_task_spawn(programs[i], (void *)('a' + i)) > 0);
	for (unsigned int i = 0; i < COUNT_OF(programs); i++)
		end_one();
#ifdef CONFIG_JOBS_BY_PRIORITY
	CHECK_NOTES("acdb");
#else
	CHECK_NOTES("abcd");
#endif
}

CASE(jobs_are_not_overtaken_and_a_cancelled_one_frees_the_way)
{
	struct mos_program *program = large(MID);

	CHECK(mos_task_spawn(program, NULL) > 0);

	mos_pid_t blocked = mos_task_spawn(program, (void *)'x');
	mos_pid_t behind = mos_task_spawn(&small, (void *)'b');

	CHECK_EQ(mos_task_state(behind), MOS_TASK_JOB);
	CHECK_EQ(mos_task_join(blocked, 2), -ETIMEDOUT);
	CHECK_OK(mos_task_kill(blocked));
	CHECK_OK(mos_task_sleep(2));
	CHECK_EQ(mos_task_state(behind), MOS_TASK_WAITING);
	CHECK_NOTES("b");
}

CASE(jobs_wait_for_the_task_limit_and_are_bounded)
{
	struct arenas before = measure_arenas();

	fill_the_task_limit();
	for (int i = 0; i < CONFIG_JOB_LIMIT; i++)
		CHECK_EQ(mos_task_state(mos_task_spawn(&small, (void *)'j')), MOS_TASK_JOB);
	CHECK_EQ(mos_task_spawn(&small, NULL), -EAGAIN);
	end_one();
	CHECK_NOTES("j");
	while (mos_program_pid(&small) > 0)
		end_one();
	CHECK_ARENAS(before);
}

CASE(jobs_can_be_asked_for_a_stream_and_suspended)
{
	struct mos_program *program = large(MID);
	struct mos_stream *stream;

	CHECK(mos_task_spawn(program, NULL) > 0);

	mos_pid_t job = mos_task_spawn(program, (void *)'j');

	CHECK_OK(mos_stream_connect(&stream, job, 1));
	CHECK_OK(mos_task_suspend(job));
	end_one();
	CHECK_NOTES("");
	CHECK_OK(mos_task_resume(job));
	end_one();
	CHECK_NOTES("j");
	CHECK_EQ(mos_stream_send(stream, 1, MOS_FOREVER), -ECONNREFUSED);
}
#endif

#ifdef CONFIG_SOURCE_TASKS
static int overfill_the_backlog(struct mos_program *impossible)
{
	CHECK_OK(mos_source_spawn(impossible, NULL));
	for (int i = 1; i < CONFIG_SOURCE_BACKLOG; i++)
		CHECK_OK(mos_source_spawn(&small, (void *)('0' + i)));
	return mos_source_spawn(&small, NULL);
}

CASE(source_tasks_start_in_order_without_a_parent)
{
	CHECK_OK(IN_HANDLER(mos_source_spawn, &small, 'a'));
	CHECK_OK(mos_task_sleep(3));
	CHECK_EQ(mos_task_parent(mos_program_pid(&small)), MOS_NO_PARENT);
	CHECK_EQ(IN_HANDLER(overfill_the_backlog, registered(UINT32_MAX, MID)), -ENOSPC);
	CHECK_OK(mos_task_sleep(10));
	CHECK_NOTES("a1234567");
	CHECK_EQ(mos_source_failures(), 1);
}
#endif

#if defined(CONFIG_HEAP_PRIVATE) || defined(CONFIG_HEAP_RECLAIM)
static MOS_MUTEX_DEFINE(mutex);

/* Takes a little of everything, and then waits in one of several ways. */
static void hoard(void *round)
{
	struct mos_stream *stream;

	CHECK_OK(mos_stream_connect(&stream, MOS_FIRST_PID, 1));
	CHECK(mos_heap_alloc(8 + (uintptr_t)round % 64));
	CHECK_OK(mos_mutex_lock(&mutex, MOS_NO_WAIT));
	if ((uintptr_t)round % 2)
		mos_stream_send(stream, 1, 100);
	mos_stream_send_acked(stream, 2, MOS_FOREVER);
	mos_task_sleep(100);
}

static MOS_PROGRAM_DEFINE(hoarder, hoard, MID, TASK_BYTES);

CASE(spawn_connect_allocate_lock_and_kill_leave_every_arena_as_it_was)
{
	struct arenas before = measure_arenas();

	allow_seconds(2 + CONFIG_SOAK_ROUNDS / 500);
	for (uintptr_t round = 0; round < CONFIG_SOAK_ROUNDS; round++) {
		mos_pid_t pid = mos_task_spawn(&hoarder, (void *)round);
		struct mos_stream *stream;

		CHECK_OK(mos_stream_listen(&stream, MOS_FOREVER));
		while (mos_task_state(pid) == MOS_TASK_READY)
			mos_task_yield();
		if (round % 3)
			CHECK_OK(mos_stream_accept(stream));
		if (round % 5 == 0)
			CHECK_OK(mos_stream_disconnect(stream));
		CHECK_OK(mos_task_kill(pid));
		if (round % 5)
			CHECK_OK(mos_stream_disconnect(stream));
	}
	CHECK_ARENAS(before);
}
#endif
#endif
