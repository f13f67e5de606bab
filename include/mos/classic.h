/*
 * The names of the original MOS, over the native API. It needs CONFIG_SPAWN, and messages need
 * CONFIG_STREAMS. The statistics calls send nothing without CONFIG_STATS and CONFIG_CONSOLE.
 *
 * A T_UInt result is 0 on success and 1 on failure.
 */
#ifndef MOS_CLASSIC_H
#define MOS_CLASSIC_H

#include <mos/mos.h>
#include <stdlib.h>

#ifndef CONFIG_SPAWN
#error "<mos/classic.h> needs CONFIG_SPAWN"
#endif

typedef unsigned int T_UInt;
typedef long T_Long;
typedef char T_Char;
typedef T_UInt T_Pid;
typedef T_UInt T_ListAttribute;
typedef struct mos_program T_PCB;

/* The calls take and give a handle as void *, so a program may also hold a T_IPCHandle *. */
typedef struct mos_stream *T_IPCHandle;

/* The values of streamState(). */
#define STREAM_REQUESTED MOS_STREAM_REQUESTED
#define STREAM_OPEN MOS_STREAM_OPEN
#define STREAM_REJECTED MOS_STREAM_REJECTED
#define STREAM_CLOSED MOS_STREAM_CLOSED /* also for a handle that is no longer valid */

/* The values for MMNG_statistics_kernelHeap(). */
#define KERNEL_HEAP MOS_ARENA_KERNEL_HEAP
#define TASK_MEMORY MOS_ARENA_TASK_MEMORY
#define SHARED_HEAP MOS_ARENA_SHARED_HEAP

/* ---- Tasks ---- */

#define MOS_ROOT mos_root

/* Return: the program, or NULL if the id is taken, a value is out of range or memory is short. */
static inline T_PCB *newProgram(T_UInt id, void (*entry)(void), T_UInt priority, T_UInt data_bytes)
{
	const struct mos_program_config config = {
		.entry = (void (*)(void *))entry,
		.data_bytes = data_bytes,
		.id = id,
		.has_id = true,
		.priority = (uint8_t)priority,
	};
	T_PCB *program;

	if (priority > MOS_MAX_PRIORITY || mos_program_register(&program, &config) < 0)
		return NULL;
	return program;
}

/* Return: the pid of the new task or job, or 0. */
static inline T_Pid spawn(T_UInt id)
{
	T_PCB *program;
	mos_pid_t pid = mos_program_find(id, &program) < 0 ? 0 : mos_task_spawn(program, NULL);

	return pid < 0 ? 0 : (T_Pid)pid;
}

static inline void taskEnd(void)
{
	mos_task_exit();
}

static inline T_Pid TMNG_taskPid(void)
{
	return (T_Pid)mos_task_self();
}

/* Return: an opaque name of the caller's heap, for MMNG_statistics_taskHeap(). */
static inline void *TMNG_taskHeap(void)
{
	return (void *)(uintptr_t)mos_task_self();
}

static inline T_ListAttribute TMNG_taskPriority(void)
{
	return (T_ListAttribute)mos_task_priority(MOS_SELF);
}

#define TMNG_TaskPriority TMNG_taskPriority

/* ---- Memory: the C library's malloc() and free(), which are the native heap's ---- */

#ifndef CONFIG_LIBC
#define malloc(size) mos_heap_alloc(size)
#define free(block) ((void)mos_heap_free(block))
#endif

/* ---- Connecting ---- */

/* Every task can be asked from its first moment, so there is nothing to set up. */
static inline T_UInt TMNG_initStreams(void)
{
	return 0;
}

#define TMNG_InitStreams TMNG_initStreams

/* Files an unanswered request with @pid. One that is waiting there already keeps its place. */
static inline T_UInt TMNG_pushStream(T_Pid pid, void *stream)
{
	return pid == MOS_SELF || mos_stream_forward(stream, (mos_pid_t)pid) < 0;
}

/* Takes the next request unanswered, or gives NULL. The first receive() or read() accepts it. */
static inline void *TMNG_popStream(void)
{
	struct mos_stream *stream;

	return mos_stream_listen(&stream, MOS_NO_WAIT) < 0 ? NULL : stream;
}

/* Files a request with @pid. Return: its handle, at once, or NULL. */
static inline void *senderConnect(T_Pid pid)
{
	struct mos_stream *stream;

	if (pid == MOS_SELF ||
	    mos_stream_connect(&stream, (mos_pid_t)pid, MOS_STREAM_DEFAULT_DEPTH) < 0)
		return NULL;
	return stream;
}

/* Accepts the next request. Return: its handle, or NULL if there is none. */
static inline void *receiverConnect(void)
{
	void *stream = TMNG_popStream();

	if (stream)
		mos_stream_accept(stream);
	return stream;
}

/* ---- Messages: a pointer or an integer ---- */

static inline struct mos_stream_info mos_classic_inspect(const void *stream)
{
	struct mos_stream_info info = {.state = STREAM_CLOSED};

	mos_stream_inspect(stream, &info);
	return info;
}

static inline T_UInt mos_classic_receive(volatile void *message, size_t size, void *stream,
					 mos_ticks_t timeout)
{
	uintptr_t word;

	mos_stream_accept(stream); /* in case it came from TMNG_popStream() */
	if (!message || mos_stream_receive(stream, &word, timeout) < 0)
		return 1;
	__builtin_memcpy((void *)message, &word, size); /* the low bytes come first */
	return 0;
}

/* The bytes to store through @message: a word, unless it points to something narrower. */
#define MOS_CLASSIC_SIZE(message)                                                                  \
	(__builtin_types_compatible_p(__typeof__(*(message)), void) ||                             \
			 sizeof(*(message)) > sizeof(uintptr_t)                                    \
		 ? sizeof(uintptr_t)                                                               \
		 : sizeof(*(message)))

static inline T_UInt mos_classic_status(int result)
{
	return result < 0;
}

/* send() waits for room, sendAck() until the message is received, and notify() never. */
#define send(message, stream)                                                                      \
	mos_classic_status(mos_stream_send((void *)(stream), (uintptr_t)(message), MOS_FOREVER))
#define sendAck(message, stream)                                                                   \
	mos_classic_status(                                                                        \
		mos_stream_send_acked((void *)(stream), (uintptr_t)(message), MOS_FOREVER))
#define notify(message, stream)                                                                    \
	mos_classic_status(mos_stream_send((void *)(stream), (uintptr_t)(message), MOS_NO_WAIT))

/* Each stores a word at @message, or what fits a narrower integer. Only receive() waits. */
#define receive(message, stream)                                                                   \
	mos_classic_receive(message, MOS_CLASSIC_SIZE(message), stream, MOS_FOREVER)
#define MOS_CLASSIC_READ(message, stream)                                                          \
	mos_classic_receive(message, MOS_CLASSIC_SIZE(message), stream, MOS_NO_WAIT)

/* With three arguments it stays the C library's, so that <unistd.h> can follow. */
#define MOS_CLASSIC_FOURTH(first, second, third, fourth, ...) fourth
#define read(...) MOS_CLASSIC_FOURTH(__VA_ARGS__, read, MOS_CLASSIC_READ, 0)(__VA_ARGS__)

/* Return: the sender's pid, or 0 if the handle is not valid. */
static inline T_Pid senderPid(const void *stream)
{
	return (T_Pid)mos_classic_inspect(stream).sender;
}

static inline T_UInt streamState(const void *stream)
{
	return mos_classic_inspect(stream).state;
}

/* ---- Closing ---- */

static inline T_UInt senderDisconnect(void *stream)
{
	return senderPid(stream) != TMNG_taskPid() || mos_stream_disconnect(stream) < 0;
}

/* Return: 0 once disconnected, or 1 while messages remain. */
static inline T_UInt receiverDisconnect(void *stream)
{
	struct mos_stream_info info = mos_classic_inspect(stream);

	return info.queued || info.receiver != mos_task_self() || mos_stream_disconnect(stream) < 0;
}

/* Gives up the ends that the caller still holds, if any. A stream goes when both ends have. */
static inline T_UInt streamDestroy(void *stream)
{
	while (mos_stream_disconnect(stream) == 0)
		continue;
	return !stream;
}

/* ---- Locks ---- */

/* @lock is a word, and is open unless it is 0. Return: 0 if taken, 1 if busy. */
static inline T_UInt beginCritical(volatile void *lock)
{
	return mos_trylock_take(lock) < 0;
}

static inline T_UInt endCritical(volatile void *lock)
{
	return mos_trylock_release(lock) < 0;
}

/* Parks the caller in @slot until unSuspendItem(). It fails if another task is parked there. */
static inline T_UInt suspendItem(void *volatile *slot)
{
	if (slot && *slot && mos_task_state((mos_pid_t)(uintptr_t)*slot) != MOS_TASK_SUSPENDED)
		*slot = NULL; /* it was never initialised, or its task has ended */
	return mos_task_park((void **)slot) < 0;
}

/* This empties the slot itself, since it may lie in the parked task's own memory. */
static inline T_UInt unSuspendItem(void *volatile *slot)
{
	void *parked = slot ? *slot : NULL;

	if (parked)
		*slot = NULL;
	return mos_task_unpark(&parked) < 0;
}

/* ---- Statistics ---- */

#ifdef CONFIG_STATS_LINK
#define MOS_CLASSIC_REPORT(call) call
#else
#define MOS_CLASSIC_REPORT(call) (0 ? (call) : (void)0)
#endif

/* The console is ready from boot. */
static inline void DBGU_init(void)
{
}

static inline void TMNG_statistics_PCBT(void)
{
	MOS_CLASSIC_REPORT(mos_stats_report_programs());
}

static inline void TMNG_statistics_TCBT(void)
{
	MOS_CLASSIC_REPORT(mos_stats_report_tasks());
}

static inline void MMNG_statistics_kernelHeap(T_UInt which)
{
	MOS_CLASSIC_REPORT(mos_stats_report_arena(which));
}

static inline void MMNG_statistics_kernelStack(void)
{
	MOS_CLASSIC_REPORT(mos_stats_report_stacks());
}

static inline void MMNG_statistics_taskHeap(const void *heap)
{
	MOS_CLASSIC_REPORT(mos_stats_report_task_heap((mos_pid_t)(uintptr_t)heap));
}

#endif
