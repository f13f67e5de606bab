/* Making a call in another task, in a handler, in the idle hook or under the scheduler lock. */
#include "suite.h"

#define MAX_ACTORS 14

struct call {
	any_call *function;
	uintptr_t a, b, c, d;
	int result;
};

static volatile struct actor {
	mos_pid_t pid;
	struct call call;
	mos_ticks_t ticks_taken;
} actors[MAX_ACTORS];

static volatile struct call handler_call, idle_call;

static int make(const volatile struct call *call)
{
	return call->function(call->a, call->b, call->c, call->d);
}

static volatile struct actor *actor_of(mos_pid_t pid)
{
	unsigned int i = 0;

	while (actors[i].pid != pid)
		CHECK(++i < MAX_ACTORS);
	return &actors[i];
}

static void actor_main(void *unused)
{
	(void)unused;
	for (;;) {
		CHECK_OK(mos_task_suspend(MOS_SELF));

		volatile struct actor *self = actor_of(mos_task_self());
		mos_ticks_t start = mos_time_ticks();
		int result = make(&self->call);

		self->ticks_taken = mos_time_ticks() - start;
		self->call.result = result;
	}
}

#ifdef CONFIG_SPAWN
#define ACTOR_DEFINE(name, priority)                                                               \
	static MOS_PROGRAM_DEFINE(name, actor_main, priority, TASK_BYTES)
#else
#define ACTOR_DEFINE(name, priority) MOS_TASK_DEFINE(name, actor_main, priority, TASK_BYTES)
ACTOR_DEFINE(second_low, LOW);
ACTOR_DEFINE(second_mid, MID);
ACTOR_DEFINE(third_mid, MID);
ACTOR_DEFINE(second_high, HIGH);
#endif
ACTOR_DEFINE(base, BASE);
ACTOR_DEFINE(low, LOW);
ACTOR_DEFINE(mid, MID);
ACTOR_DEFINE(high, HIGH);
ACTOR_DEFINE(top, TOP);

#ifdef CONFIG_SPAWN
static mos_pid_t recruit(enum priority priority)
{
	struct mos_program *const programs[] = {&base, &low, &mid, &high};

	return mos_task_spawn(priority == TOP ? &top : programs[priority / LOW], NULL);
}
#else
static mos_pid_t recruit(enum priority priority)
{
	static const struct mos_program *unused[] = {
		&base, &low, &second_low, &mid, &second_mid, &third_mid, &high, &second_high, &top,
	};

	for (unsigned int i = 0; i < COUNT_OF(unused); i++) {
		mos_pid_t pid = unused[i] ? mos_program_pid(unused[i]) : -ESRCH;

		if (mos_task_priority(pid) == (int)priority) {
			unused[i] = NULL;
			return pid;
		}
	}
	return -EAGAIN;
}
#endif

/* Root may have been lent a priority, and then yielding would not let the actors in. */
static void make_way(void)
{
	CHECK_OK(mos_task_priority(MOS_SELF) == BASE ? mos_task_yield() : mos_task_sleep(1));
}

mos_pid_t actor(enum priority priority)
{
	mos_pid_t pid = recruit(priority);
	unsigned int i = 0;

	CHECK_RANGE(pid, MOS_FIRST_PID, INT32_MAX);
	while (actors[i].pid && mos_task_state(actors[i].pid) != -ESRCH)
		CHECK(++i < MAX_ACTORS);
	actors[i].pid = pid;
	while (mos_task_state(pid) == MOS_TASK_READY)
		make_way();
	return pid;
}

void tell(mos_pid_t pid, any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	actor_of(pid)->call = (struct call){function, a, b, c, d, PENDING};
	CHECK_OK(mos_task_resume(pid));
}

static bool any_is_ready(void)
{
	for (unsigned int i = 0; i < MAX_ACTORS && actors[i].pid; i++) {
		if (mos_task_state(actors[i].pid) == MOS_TASK_READY)
			return true;
	}
	return false;
}

void settle(void)
{
	CHECK_OK(mos_task_yield());
	while (any_is_ready())
		make_way();
}

int answer(mos_pid_t pid)
{
	settle();
	return actor_of(pid)->call.result;
}

int ask(mos_pid_t pid, any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	tell(pid, function, a, b, c, d);
	return answer(pid);
}

int await_answer(mos_pid_t pid)
{
	while (actor_of(pid)->call.result == PENDING)
		CHECK_OK(mos_task_sleep(1));
	return answer(pid);
}

mos_ticks_t ticks_taken(mos_pid_t pid)
{
	return actor_of(pid)->ticks_taken;
}

#ifdef CONFIG_STREAMS
struct mos_stream *open_stream(mos_pid_t sender, mos_pid_t receiver, unsigned int depth)
{
	static struct mos_stream *asked, *heard;

	CHECK_OK(ASK(sender, mos_stream_connect, &asked, receiver, depth));
	CHECK_OK(ASK(receiver, mos_stream_listen, &heard, MOS_NO_WAIT));
	CHECK(heard == asked);
	CHECK_OK(ASK(receiver, mos_stream_accept, heard));
	return heard;
}
#endif

static void handler(void)
{
	handler_call.result = make(&handler_call);
}

int in_handler(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	if (!handler_call.function)
		CHECK_OK(mos_irq_attach(HANDLER_SOURCE, handler, 1, MOS_IRQ_EDGE));
	handler_call = (struct call){function, a, b, c, d, PENDING};
	CHECK_OK(mos_irq_raise(HANDLER_SOURCE));
	while (handler_call.result == PENDING)
		continue;
	return handler_call.result;
}

static void idle_once(void)
{
	idle_action = NULL;
	idle_call.result = make(&idle_call);
}

int in_idle_hook(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	idle_call = (struct call){function, a, b, c, d, PENDING};
	idle_action = idle_once;
	while (idle_call.result == PENDING)
		CHECK_OK(mos_task_sleep(1));
	return idle_call.result;
}

#ifdef CONFIG_SCHED_LOCK
int under_lock(any_call *function, uintptr_t a, uintptr_t b, uintptr_t c, uintptr_t d)
{
	CHECK_OK(mos_sched_lock());

	int result = function(a, b, c, d);

	CHECK_OK(mos_sched_unlock());
	return result;
}
#endif
