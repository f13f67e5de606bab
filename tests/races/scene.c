/* Sets the scene for each round, and balances its books afterwards. */
#include "scene.h"

#define POOL_BLOCKS 4
#define NO_RESULT INT32_MIN

enum role {
	SEM_TAKER,
	TIMED_LOCKER,
	QUEUE_RECEIVER,
	TIMED_FLAG_WAITER,
	STREAM_RECEIVER,
	LOCKER,
};

void do_nothing(void *unused)
{
	(void)unused;
}

static MOS_SEM_DEFINE(scene_sem, 0, 100);
static MOS_QUEUE_DEFINE(scene_queue, sizeof(int), 4);
static MOS_FLAGS_DEFINE(scene_flags);
static MOS_MUTEX_DEFINE(scene_mutex);
static MOS_TIMER_DEFINE(scene_timer, do_nothing, NULL);
static MOS_WORK_DEFINE(scene_work, do_nothing, NULL);

struct scene scene;

static const struct call *call;
static bool killing;
static mos_pid_t actor_pid;
static void *handler_block;
static volatile int result;
static volatile int crowd_item, messages, mutex_holders;

static void be_actor(void *unused)
{
	(void)unused;
	actor_pid = mos_task_self();
	scene.heap_block = mos_heap_alloc(24);
	CHECK(mos_mutex_lock(scene.mutex, MOS_NO_WAIT) == 0);
	CHECK(mos_stream_connect(&scene.stream, crowd_pids[STREAM_RECEIVER], 1) == 0);
	mos_task_set_priority(MOS_SELF, ACTOR_PRIORITY);
	CHECK(call->prepare() >= 0);
	operate();
	mos_task_sleep(MOS_FOREVER);
}

static MOS_PROGRAM_DEFINE(actor, be_actor, ROOT_PRIORITY + 1, 768);

static void linger(void *unused)
{
	(void)unused;
	mos_heap_alloc(8);
	mos_flags_wait(scene.flags, HANDLER_FLAG, MOS_FLAGS_ANY, MOS_FOREVER);
}

MOS_PROGRAM_DEFINE(extra, linger, ROOT_PRIORITY - 1, 128, .id = EXTRA_ID);

static void set_scene(void)
{
	static uint64_t blocks[MOS_POOL_BYTES(8, POOL_BLOCKS) / 8];

	scene = (struct scene){.sem = &scene_sem,
			       .queue = &scene_queue,
			       .flags = &scene_flags,
			       .mutex = &scene_mutex,
			       .timer = &scene_timer,
			       .work = &scene_work};
	result = NO_RESULT;
	crowd_item = messages = 0;
	CHECK(mos_pool_create(&scene.pool, blocks, sizeof(blocks), 8) == 0);
	scene.pool_block = mos_pool_alloc(scene.pool);
	CHECK(mos_task_spawn(&actor, NULL) > 0);
}

static void pass_through_mutex(mos_ticks_t timeout)
{
	int error = mos_mutex_lock(scene.mutex, timeout);

	CHECK(error == 0 || (error == -ETIMEDOUT && timeout != MOS_FOREVER));
	if (error)
		return;
	CHECK(++mutex_holders == 1);
	mos_task_yield();
	mutex_holders--;
	CHECK(mos_mutex_unlock(scene.mutex) == 0);
}

static void receive_until_closed(void)
{
	struct mos_stream *stream;
	uintptr_t message;
	int error;

	CHECK(mos_stream_listen(&stream, MOS_NO_WAIT) == 0 && mos_stream_accept(stream) == 0);
	while ((error = mos_stream_receive(stream, &message, MOS_FOREVER)) == 0) {
		CHECK(message == ACTOR_MESSAGE);
		messages++;
	}
	CHECK(error == -EPIPE && mos_stream_disconnect(stream) == 0);
}

static void play_role(int index)
{
	int item;

	switch (index) {
	case SEM_TAKER:
		CHECK(mos_sem_take(scene.sem, MOS_FOREVER) == 0);
		break;
	case QUEUE_RECEIVER:
		CHECK(mos_queue_receive(scene.queue, &item, MOS_FOREVER) == 0);
		crowd_item = item;
		break;
	case TIMED_FLAG_WAITER:
		mos_flags_wait(scene.flags, MOS_FLAGS_MASK, MOS_FLAGS_ANY, patience(index));
		break;
	case STREAM_RECEIVER:
		receive_until_closed();
		break;
	default:
		pass_through_mutex(index == LOCKER ? MOS_FOREVER : patience(index));
	}
}

static void make_call(void)
{
	result = call->make();
}

static void wake_actor(void)
{
	if (mos_task_unpark(&scene.parking) < 0)
		mos_task_resume(actor_pid);
}

static void signal_everything(void)
{
	for (int item = 1; item <= 2; item++) {
		CHECK(mos_sem_give(scene.sem) == 0);
		CHECK(mos_queue_send(scene.queue, &item, MOS_NO_WAIT) == 0);
	}
	CHECK(mos_flags_set(scene.flags, HANDLER_FLAG) == 0);
	handler_block = mos_pool_alloc(scene.pool);
	CHECK(mos_timer_start(scene.timer, 1, 0) == 0);
	mos_work_submit(scene.work);
	wake_actor();
}

static void kill_if_asked(void)
{
	if (killing)
		mos_task_kill(actor_pid);
}

static void end_actor(void)
{
	wake_actor(); /* it may have suspended itself after the tick */
	mos_task_sleep(1);
	if (result == NO_RESULT)
		CHECK(killing || call->effect == ENDS_ACTOR);
	else
		CHECK(call->effect != ENDS_ACTOR && (result >= 0 || result == call->excused));
	mos_task_kill(actor_pid);
}

/* A call that was cut short by the kill has had its whole effect, or none. */
static bool is_accounted_for(int count, enum effect effect)
{
	if (call->effect != effect)
		return count == 0;
	return result == NO_RESULT ? count == 0 || count == 1 : count == (result >= 0);
}

static bool balances(int surplus, enum effect gain, enum effect loss)
{
	return is_accounted_for(surplus > 0 ? surplus : 0, gain) &&
	       is_accounted_for(surplus < 0 ? -surplus : 0, loss);
}

static void check_units(void)
{
	int units = 0;

	while (mos_sem_take(scene.sem, MOS_NO_WAIT) == 0)
		units++;
	CHECK(balances(units - 1, GIVES_UNIT, TAKES_UNIT)); /* the crowd took the handler's other */
}

static void check_items(void)
{
	int seen = crowd_item | scene.item;
	int item;

	CHECK(!(crowd_item & scene.item));
	while (mos_queue_receive(scene.queue, &item, MOS_NO_WAIT) == 0) {
		CHECK(!(seen & item));
		seen |= item;
	}
	CHECK(seen % ACTOR_ITEM == 3 && is_accounted_for(seen / ACTOR_ITEM, SENDS_ITEM));
}

static void check_blocks(void)
{
	int blocks = 0;

	CHECK(handler_block && handler_block != scene.taken_block);
	while (blocks <= POOL_BLOCKS && mos_pool_alloc(scene.pool))
		blocks++;
	CHECK(balances(blocks - (POOL_BLOCKS - 2), GIVES_BLOCK, TAKES_BLOCK));
	CHECK(mos_pool_delete(scene.pool) == 0);
}

/* Only the call for its kind takes the handle, and none does if the actor has deleted it. */
static void delete_created(void)
{
	mos_sem_delete(scene.created.sem);
	mos_queue_delete(scene.created.queue);
	mos_flags_delete(scene.created.flags);
	mos_mutex_delete(scene.created.mutex);
	mos_pool_delete(scene.created.pool);
	mos_timer_delete(scene.created.timer);
	mos_work_delete(scene.created.work);
}

static void balance_books(void)
{
	check_units();
	check_items();
	check_blocks();
	CHECK(is_accounted_for(messages, SENDS_MESSAGE));
	pass_through_mutex(MOS_NO_WAIT);
	CHECK(mos_program_pid(&actor) == -ESRCH && mos_program_pid(&extra) == -ESRCH);

	if (scene.created.sem)
		delete_created();
	mos_heap_free(scene.disowned);
	mos_flags_clear(scene.flags, MOS_FLAGS_MASK);
	mos_irq_detach(MOS_IRQ_SPARE0);
}

void sweep_call(const struct call *next)
{
	const struct scenario scenario = {
		.name = next->name,
		.prepare = set_scene,
		.member = play_role,
		.operation = make_call,
		.interrupt = signal_everything,
		.woken = kill_if_asked,
		.finish = end_actor,
		.check = balance_books,
		.delegated = true,
	};

	call = next;
	killing = false;
	sweep(&scenario);
	killing = true;
	sweep(&scenario);
}
