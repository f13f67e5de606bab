/* Scenarios on what tasks own: mutexes, streams, memory and other tasks. */
#include "sweep.h"

static MOS_MUTEX_DEFINE(mutex);
static MOS_SEM_DEFINE(gate, 0, 1);

/* ---- A mutex has one owner, and a loan is repaid ---- */

static volatile int owners;

static int lock_and_unlock(struct mos_mutex *which, mos_ticks_t timeout)
{
	int result = mos_mutex_lock(which, timeout);

	if (result == 0) {
		CHECK(++owners == 1);
		mos_task_yield();
		owners--;
		CHECK(mos_mutex_unlock(which) == 0);
	}
	return result;
}

static void root_locks(void)
{
	CHECK(mos_mutex_lock(&mutex, MOS_NO_WAIT) == 0);
}

static void member_locks(int index)
{
	results[index] = lock_and_unlock(&mutex, patience(index + 1));
	if (index % 2 == 0 && results[index] == -ETIMEDOUT)
		results[index] = 0; /* here the first in line is among those that time out */
}

static void root_unlocks(void)
{
	CHECK(mos_mutex_unlock(&mutex) == 0);
}

static void mutex_is_free(void)
{
	CHECK(lock_and_unlock(&mutex, MOS_NO_WAIT) == 0);
}

static void all_had_the_mutex(void)
{
	CHECK(successes() == CROWD);
	mutex_is_free();
}

SCENARIO(mutex_unlock, .prepare = root_locks, .member = member_locks, .operation = root_unlocks,
	 .check = all_had_the_mutex);

static struct mos_mutex *chain[CROWD];

static void make_chain(void)
{
	for (int i = 0; i < CROWD; i++)
		CHECK(mos_mutex_create(&chain[i], MOS_MUTEX_PLAIN) == 0);
}

/* Each holds its own mutex and waits for that of the one before it. The tick breaks the chain. */
static void member_joins_chain(int index)
{
	CHECK(mos_mutex_lock(chain[index], MOS_NO_WAIT) == 0);
	if (index == 0)
		results[index] = mos_sem_take(&gate, MOS_FOREVER);
	else
		results[index] =
			lock_and_unlock(chain[index - 1], patience(index == 3 ? index : 0));
	CHECK(mos_mutex_unlock(chain[index]) == 0);
}

static void root_lends_along_chain(void)
{
	root_result = lock_and_unlock(chain[CROWD - 1], MOS_FOREVER);
}

static void open_gate(void)
{
	CHECK(mos_task_priority(crowd_pids[0]) == ROOT_PRIORITY - 1);
	CHECK(mos_task_priority(crowd_pids[2]) == ROOT_PRIORITY - 3);
	mos_sem_give(&gate);
}

static void chain_is_undone(void)
{
	CHECK(root_result == 0 && successes() == CROWD - 1);
	for (int i = 0; i < CROWD; i++)
		CHECK(mos_mutex_delete(chain[i]) == 0);
}

SCENARIO(lending_chain, .prepare = make_chain, .member = member_joins_chain,
	 .operation = root_lends_along_chain, .finish = open_gate, .check = chain_is_undone);

/* ---- A message is received if, and only if, its send succeeded ---- */

static struct mos_stream *stream;
static uintptr_t message;

static void root_connects(void)
{
	message = 0;
	CHECK(mos_stream_connect(&stream, crowd_pids[1], 1) == 0);
}

static void member_receives(int index)
{
	struct mos_stream *own;

	results[index] = 0;
	if (index != 1)
		return;
	CHECK(mos_stream_listen(&own, MOS_NO_WAIT) == 0 && mos_stream_accept(own) == 0);
	results[index] = mos_stream_receive(own, &message, patience(index));
	CHECK(mos_stream_disconnect(own) == 0);
}

static void root_sends_acked(void)
{
	root_result = mos_stream_send_acked(stream, 42, 2);
}

static void ends_agree(void)
{
	if (successes() == CROWD)
		CHECK(root_result == 0 && message == 42);
	else
		CHECK(root_result == -EPIPE && message == 0);
	CHECK(mos_stream_disconnect(stream) == 0);
}

SCENARIO(stream_send, .prepare = root_connects, .member = member_receives,
	 .operation = root_sends_acked, .check = ends_agree);

/* ---- The woken task uses the heap that the root task is searching ---- */

static void *blocks[2 * CROWD];

static void fragment_heap(void)
{
	for (int i = 0; i < 2 * CROWD; i++)
		blocks[i] = mos_heap_alloc(8);
	for (int i = 0; i < 2 * CROWD; i += 2)
		CHECK(mos_heap_free(blocks[i]) == 0);
}

static void allocate_and_free(void)
{
	CHECK(mos_heap_free(mos_heap_alloc(64)) == 0);
}

static void root_frees(void)
{
	CHECK(mos_heap_free(blocks[1]) == 0);
}

static void free_the_rest(void)
{
	for (int i = 3; i < 2 * CROWD; i += 2)
		CHECK(mos_heap_free(blocks[i]) == 0);
}

SCENARIO(heap_free, .prepare = fragment_heap, .operation = root_frees, .woken = allocate_and_free,
	 .finish = free_the_rest);

/* ---- A task is killed wherever it has got to, and leaves nothing behind ---- */

static void take_everything(void *unused)
{
	struct mos_stream *own;

	(void)unused;
	mos_mutex_lock(&mutex, MOS_FOREVER);
	mos_heap_alloc(16);
	mos_stream_connect(&own, MOS_SELF, 1);
	mos_sem_take(&gate, patience(1));
}

static MOS_PROGRAM_DEFINE(victim, take_everything, ROOT_PRIORITY + 1, 128);

static void spawn_victim(void)
{
	CHECK(mos_task_spawn(&victim, NULL) > 0);
}

static void kill_victim(void)
{
	mos_pid_t pid = mos_program_pid(&victim);

	if (pid > 0)
		mos_task_kill(pid);
}

SCENARIO(spawn, .operation = spawn_victim, .woken = kill_victim, .finish = kill_victim,
	 .check = mutex_is_free);
SCENARIO(kill, .prepare = spawn_victim, .member = member_locks, .operation = kill_victim,
	 .check = all_had_the_mutex);

void sweep_owning(void)
{
	sweep(&mutex_unlock);
	sweep(&lending_chain);
	sweep(&stream_send);
	sweep(&heap_free);
	sweep(&spawn);
	sweep(&kill);
}
