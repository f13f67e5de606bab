/* Mutexes and streams: lending along chains and from many sides, and owners that end. */
#include "stress.h"

static struct mos_mutex *mutexes[CROWD];
static bool impatient; /* whether waits time out, all on one tick */
static enum {
	RELEASE,
	EXIT,
	FAULT,
	KILL
} ending;

static mos_ticks_t patience(void)
{
	return impatient ? until_common_tick() : LONG_TIME;
}

/* Member 0 calls this while all the others wait for it. Return: whether to release by calls. */
static bool await_ending(void)
{
	mos_task_suspend(MOS_SELF);
#ifdef CONFIG_FAULTS
	if (ending == FAULT)
		__builtin_trap();
#endif
	return ending == RELEASE;
}

static void share_one_mutex(unsigned int number)
{
	if (mos_mutex_lock(mutexes[0], patience()) == 0 && (number > 0 || await_ending()))
		EXPECT(mos_mutex_unlock(mutexes[0]) == 0);
}

static void wait_for_one_owner(unsigned int number)
{
	if (number > 0) {
		mos_mutex_lock(mutexes[number], patience());
		return;
	}
	for (unsigned int i = 1; i < CROWD; i++)
		mos_mutex_lock(mutexes[i], MOS_NO_WAIT);
	if (await_ending()) {
		for (unsigned int i = 1; i < CROWD; i++)
			EXPECT(mos_mutex_unlock(mutexes[i]) == 0);
	}
}

static void form_a_chain(unsigned int number)
{
	mos_mutex_lock(mutexes[number], MOS_NO_WAIT);
	if (number > 0) {
		mos_mutex_lock(mutexes[number - 1], patience());
	} else if (await_ending()) {
		EXPECT(mos_mutex_lock(mutexes[LAST], 1) == (impatient ? 0 : -EDEADLK));
		EXPECT(mos_mutex_unlock(mutexes[0]) == 0);
	}
}

static void serve(void)
{
	struct mos_stream *stream;
	uintptr_t message;

	while (mos_stream_listen(&stream, MOS_NO_WAIT) == 0) {
		EXPECT(mos_stream_accept(stream) == 0);
		mos_stream_receive(stream, &message, MOS_NO_WAIT);
		mos_stream_send(stream, 0, MOS_NO_WAIT);
		EXPECT(mos_stream_disconnect(stream) == 0);
	}
}

/* Clients of either kind wait for the server before it has even seen their request. */
static void use_one_server(unsigned int number)
{
	struct mos_stream *stream;
	uintptr_t message;

	if (number == 0) {
		if (await_ending())
			serve();
	} else if (number % 3 == 2) {
		EXPECT(mos_stream_invite(&stream, members[0], 1) == 0);
		mos_stream_receive(stream, &message, patience());
	} else {
		EXPECT(mos_stream_connect(&stream, members[0], 1) == 0);
		(number % 3 ? mos_stream_send_acked : mos_stream_send)(stream, 0, patience());
	}
}

/* Each member is the server of the next. */
static void form_a_pipeline(unsigned int number)
{
	struct mos_stream *stream;

	if (number > 0) {
		EXPECT(mos_stream_connect(&stream, members[number - 1], 1) == 0);
		mos_stream_send_acked(stream, 0, patience());
	}
	if (number > 0 || await_ending())
		serve();
}

static void run(void (*job)(unsigned int number))
{
	crowd_start(job);
	EXPECT(mos_task_state(members[LAST]) == MOS_TASK_WAITING);
#ifdef CONFIG_STREAM_LENDING
	EXPECT(mos_task_priority(members[0]) == 7);
#endif
	if (impatient)
		mos_task_sleep(until_common_tick() + 2);
	else
		crowd_reorder();
	EXPECT((ending == KILL ? mos_task_kill : mos_task_resume)(members[0]) == 0);
	crowd_join();
}

void stress_owning(void)
{
	static void (*const jobs[])(unsigned int) = {
		share_one_mutex, wait_for_one_owner, form_a_chain, use_one_server, form_a_pipeline,
	};

	for (unsigned int i = 0; i < CROWD; i++)
		EXPECT(mos_mutex_create(&mutexes[i], MOS_MUTEX_PLAIN) == 0);
	for (size_t i = 0; i < COUNT_OF(jobs); i++) {
		impatient = false;
		for (ending = RELEASE; ending <= KILL; ending++)
			run(jobs[i]);
		ending = RELEASE;
		impatient = true;
		run(jobs[i]);
	}
	for (unsigned int i = 0; i < CROWD; i++)
		EXPECT(mos_mutex_delete(mutexes[i]) == 0);
}
