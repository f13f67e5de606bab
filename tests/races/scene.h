/*
 * One busy scene, in which an actor task makes any system call.
 *
 * The actor owns a mutex, a heap block and the sending end of a stream. The crowd waits for that
 * mutex, at that stream, and on the semaphore, the queue and the flags. The tick ends two of those
 * waits, one of which is a loan to the actor. Its handler then gives two units, sends two items,
 * sets a flag, takes a block, starts the timer, submits the work item and resumes the actor. Each
 * call is swept twice: the second time, the task that the tick wakes kills the actor.
 */
#ifndef SCENE_H
#define SCENE_H

#include "sweep.h"

#define ACTOR_PRIORITY 3
#define ACTOR_ITEM 4 /* the handler's are 1 and 2 */
#define ACTOR_MESSAGE 42
#define HANDLER_FLAG 1

/* What a call that succeeds adds to the scene's books. */
enum effect {
	NO_EFFECT,
	GIVES_UNIT,
	TAKES_UNIT,
	SENDS_ITEM,
	SENDS_MESSAGE,
	TAKES_BLOCK,
	GIVES_BLOCK,
	ENDS_ACTOR,
};

struct call {
	const char *name;
	int (*prepare)(void); /* in the actor, like make(); neither may give an error */
	int (*make)(void);
	int excused; /* but make() may give this one */
	enum effect effect;
};

struct scene {
	struct mos_sem *sem;
	struct mos_queue *queue;
	struct mos_flags *flags;
	struct mos_mutex *mutex;
	struct mos_stream *stream;
	struct mos_pool *pool;
	struct mos_timer *timer;
	struct mos_work *work;
	void *heap_block;
	void *disowned; /* the scene frees it, if it has outlived the actor */
	void *pool_block;
	void *taken_block; /* by the call */
	void *parking;
	int item; /* where the actor receives one */
	union {   /* an object that the actor has created; the scene deletes it */
		struct mos_sem *sem;
		struct mos_queue *queue;
		struct mos_flags *flags;
		struct mos_mutex *mutex;
		struct mos_pool *pool;
		struct mos_timer *timer;
		struct mos_work *work;
	} created;
};

extern struct scene scene;

/* A program that the actor may spawn. It outranks the actor, and ends at the tick. */
extern struct mos_program extra;
#define EXTRA_ID 5

void do_nothing(void *unused);

void sweep_call(const struct call *call);

#endif
