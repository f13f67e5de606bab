/* What tasks wait on, and memory. */
#include "exerciser.h"
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef CONFIG_SEM
static MOS_SEM_DEFINE(sem, 0, 1);

static void give(void)
{
	OK(mos_sem_give(&sem));
}

static void check_semaphores(void)
{
	CHECK(mos_sem_take(&sem, 1) == -ETIMEDOUT);
	meanwhile(give);
	OK(mos_sem_take(&sem, PATIENCE));
#ifdef CONFIG_CHECKS
	CHECK(mos_sem_give(NULL) == -EINVAL);
#endif
#ifdef CONFIG_OBJECT_CREATE
	struct mos_sem *created;

	OK(mos_sem_create(&created, 2, 3));
	CHECK(mos_sem_count(created) == 2);
	OK(mos_sem_delete(created));
#endif
}
#endif

#ifdef CONFIG_MUTEX
static MOS_MUTEX_DEFINE(mutex);

#if HAS_PARTNER
static MOS_MUTEX_DEFINE(checkers_mutex);
static volatile bool held;

static void hold_until_wanted(void)
{
	OK(mos_mutex_lock(&mutex, MOS_NO_WAIT));
	held = true;
	EVENTUALLY(mos_task_state(checker_pid) == MOS_TASK_WAITING);
	CHECK(mos_task_priority(MOS_SELF) ==
	      CHECKER_PRIORITY * (ON(LENDING) && CHECKER_OUTRANKS_PARTNER));
	CHECK(mos_mutex_lock(&checkers_mutex, 1) == (ON(DEADLOCK_CHECK) ? -EDEADLK : -ETIMEDOUT));
	OK(mos_mutex_unlock(&mutex));
}
#endif

static void check_mutexes(void)
{
#if HAS_PARTNER
	OK(mos_mutex_lock(&checkers_mutex, MOS_NO_WAIT));
	meanwhile(hold_until_wanted);
	EVENTUALLY(held);
#endif
	OK(mos_mutex_lock(&mutex, PATIENCE));
	OK(mos_mutex_unlock(&mutex));
#ifdef CONFIG_MUTEX_RECURSIVE
	static MOS_RECURSIVE_MUTEX_DEFINE(recursive);

	OK(mos_mutex_lock(&recursive, MOS_NO_WAIT));
	OK(mos_mutex_lock(&recursive, MOS_NO_WAIT));
	OK(mos_mutex_unlock(&recursive));
	OK(mos_mutex_unlock(&recursive));
#endif
}
#endif

#ifdef CONFIG_FLAGS
static MOS_FLAGS_DEFINE(flags);

static void set_flags(void)
{
	OK(mos_flags_set(&flags, 0x6));
}

static void check_flags(void)
{
	meanwhile(set_flags);
	CHECK(mos_flags_wait(&flags, 0x3, MOS_FLAGS_ANY | MOS_FLAGS_CLEAR, PATIENCE) == 0x2);
	CHECK(mos_flags_clear(&flags, MOS_FLAGS_MASK) == 0x4);
}
#endif

#ifdef CONFIG_QUEUE
static MOS_QUEUE_DEFINE(queue, 3, 2);

static void enqueue(void)
{
	OK(mos_queue_send(&queue, "ab", MOS_NO_WAIT));
}

static void check_queues(void)
{
	char item[3] = "";

	meanwhile(enqueue);
	OK(mos_queue_receive(&queue, item, PATIENCE));
	CHECK(item[0] == 'a' && item[1] == 'b' && mos_queue_count(&queue) == 0);
}
#endif

#ifdef CONFIG_STREAMS
static struct mos_stream *sending;

static void connect(void)
{
	OK(mos_stream_connect(&sending, checker_pid, MOS_STREAM_DEFAULT_DEPTH));
}

static void send_and_leave(void)
{
	OK((HAS_PARTNER ? mos_stream_send_acked : mos_stream_send)(sending, 42, PATIENCE));
	OK(mos_stream_disconnect(sending));
}

static void check_streams(void)
{
	struct mos_stream *stream;
	uintptr_t message;

	meanwhile(connect);
#ifdef CONFIG_WAIT_ANY
	OK(mos_wait_any(&(struct mos_wait_item)MOS_WAIT_REQUEST, 1, PATIENCE));
#endif
	OK(mos_stream_listen(&stream, PATIENCE));
	OK(mos_stream_accept(stream));
	meanwhile(send_and_leave);
	OK(mos_stream_receive(stream, &message, PATIENCE));
	CHECK(message == 42 && mos_stream_receive(stream, &message, PATIENCE) == -EPIPE);
	OK(mos_stream_disconnect(stream));
}
#endif

#if ON(WAIT_ANY) && (ON(SEM) || ON(FLAGS) || ON(QUEUE))
static void check_wait_any(void)
{
	static const struct mos_wait_item items[] = {
#ifdef CONFIG_SEM
		MOS_WAIT_SEM(&sem),
#endif
#ifdef CONFIG_FLAGS
		MOS_WAIT_FLAGS(&flags, 0x2),
#endif
#ifdef CONFIG_QUEUE
		MOS_WAIT_QUEUE(&queue),
#endif
	};
	const int count = sizeof(items) / sizeof(items[0]);

	CHECK(mos_wait_any(items, count, 1) == -ETIMEDOUT);
#if defined(CONFIG_QUEUE)
	meanwhile(enqueue);
#elif defined(CONFIG_FLAGS)
	meanwhile(set_flags);
#else
	meanwhile(give);
#endif
	CHECK(mos_wait_any(items, count, PATIENCE) == count - 1);
}
#endif

#ifdef CONFIG_POOL
static MOS_POOL_DEFINE(pool, 12, 1);
#endif

static void check_memory(void)
{
	void *block = mos_heap_alloc(8);

	CHECK((block == NULL) == ON(HEAP_NONE));
#if ON(HEAP_USAGE) && !ON(HEAP_NONE)
	struct mos_heap_usage usage;

	OK(mos_heap_measure(&usage));
	CHECK(usage.used_chunks == 1);
#endif
	OK(mos_heap_free(block));
#ifdef CONFIG_POOL
	block = mos_pool_alloc(&pool);
	CHECK(block && !mos_pool_alloc(&pool));
	OK(mos_pool_free(&pool, block));
#endif
#ifdef CONFIG_MPU
	_Alignas(MOS_GRANT_ALIGN) char shared[MOS_GRANT_ALIGN] = "";

	OK(mos_memory_grant(MOS_EVERY_TASK, shared, sizeof(shared), MOS_ACCESS_READ));
	OK(mos_memory_revoke(MOS_EVERY_TASK, shared));
#endif
}

static void check_library(void)
{
	char text[8];

	mos_snprintf(text, sizeof(text), "%.1f", 2.5);
	OK(strcmp(text, ON(PRINTF_FLOAT) ? "2.5" : "?"));
#ifdef CONFIG_LIBC
	void *volatile block = malloc(8);

	CHECK((block == NULL) == ON(HEAP_NONE));
	free(block);
	CHECK(snprintf(text, sizeof(text), "%d", checker_pid) == 4);
#endif
}

void check_objects(void)
{
#ifdef CONFIG_SEM
	check_semaphores();
#endif
#ifdef CONFIG_MUTEX
	check_mutexes();
#endif
#ifdef CONFIG_FLAGS
	check_flags();
#endif
#ifdef CONFIG_QUEUE
	check_queues();
#endif
#ifdef CONFIG_STREAMS
	check_streams();
#endif
#if ON(WAIT_ANY) && (ON(SEM) || ON(FLAGS) || ON(QUEUE))
	check_wait_any();
#endif
	check_memory();
	check_library();
}
