/*
 * Tasks make seeded random system calls with random arguments, and are killed and spawned again.
 * The protected kernel must stay up, and serve a well-behaved task afterwards.
 */
#include <mos/mos.h>
#include <string.h>

#define ROUNDS 1500
#define CALLERS 4
#define SCRATCH_WORDS 1024
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

#define WITH(option) 1
#define CALL0(number, result, name, ...) {number, #name},
#define CALL1 CALL0
#define CALL2 CALL0
#define CALL3 CALL0
#define CALL4 CALL0

static const struct {
	uint32_t number;
	const char *name;
} calls[] = {
#include "../../kernel/call/calls.def"
};

/* Their job is to run an address, to reset, to stop others or to use the line that we report on. */
static const char *const left_out[] = {
	"program_register", "timer_create",      "work_create",        "irq_attach",
	"fiq_attach",       "system_reset",      "task_kill",          "task_suspend",
	"sched_lock",       "task_set_priority", "time_set_tick_rate", "console_offer",
};

static uint8_t allowed[COUNT_OF(calls)];
static unsigned int allowed_count;
static uint32_t made, succeeded;

/* A call writes at most this far behind a pointer that it is given here. */
static uint32_t scratch[SCRATCH_WORDS];

static void nothing(void *unused)
{
	(void)unused;
}

static MOS_SEM_DEFINE(sem, 0, 3);
static MOS_MUTEX_DEFINE(mutex);
static MOS_RECURSIVE_MUTEX_DEFINE(recursive);
static MOS_FLAGS_DEFINE(flags);
static MOS_QUEUE_DEFINE(queue, 12, 2);
static MOS_POOL_DEFINE(pool, 16, 4);
static MOS_TIMER_DEFINE(timer, nothing, NULL);
static MOS_WORK_DEFINE(work, nothing, NULL);
static MOS_PROGRAM_DEFINE(harmless, nothing, 2, 64);
static MOS_SEM_DEFINE(untouched, 0, 1);

static void *const handles[] = {&sem,  &mutex, &recursive, &flags,   &queue,
				&pool, &timer, &work,      &harmless};
static mos_pid_t callers[CALLERS];
static uint32_t seed = 1;

static uint32_t below(uint32_t limit)
{
	seed = seed * 1664525 + 1013904223;
	return (uint32_t)((uint64_t)seed * limit >> 32);
}

static uint32_t any_argument(void)
{
	static const uint32_t odd[] = {0xffffffff, 0x7fffffff, 0x80000000, 0xfffffff8, 0x00100000,
				       0x00200000, 0x00200400, 0x00300000, 0xfffffd00, 65536};

	switch (below(12)) {
	case 0:
		return odd[below(COUNT_OF(odd))];
	case 1:
		return (uint32_t)handles[below(COUNT_OF(handles))] + below(3) * below(8);
	case 2:
		return (uint32_t)callers[below(CALLERS)];
	case 3:
	case 4:
		return (uint32_t)&scratch[below(8)] + !below(16);
	case 5:
	case 6:
	case 7:
		return scratch[below(12)]; /* what earlier calls gave back, handles included */
	case 8:
		return below(UINT32_MAX) | 0x01000000;
	default:
		return below(4);
	}
}

static int call(uint32_t number, uint32_t a, uint32_t b, uint32_t c, uint32_t d)
{
	register uint32_t r0 __asm__("r0") = a;
	register uint32_t r1 __asm__("r1") = b;
	register uint32_t r2 __asm__("r2") = c;
	register uint32_t r3 __asm__("r3") = d;
	register uint32_t r12 __asm__("r12") = number;

	__asm__ volatile("svc 0" : "+r"(r0), "+r"(r1), "+r"(r2), "+r"(r3), "+r"(r12)::"memory");
	return (int)r0;
}

static void call_at_random(void *unused)
{
	(void)unused;
	for (;;) {
		uint32_t number = below(500) ? allowed[below(allowed_count)] : 256 + below(1000);
		uint32_t a = any_argument(), b = any_argument(), c = any_argument();
		int result = call(number, a, b, c, any_argument());

		made++;
		succeeded += result >= 0;
		if (result > 0x200000)
			scratch[8 + below(4)] = (uint32_t)result;
	}
}

static MOS_PROGRAM_DEFINE(caller, call_at_random, 1, 512);

static void list_allowed_calls(void)
{
	for (unsigned int i = 0; i < COUNT_OF(calls); i++) {
		bool wanted = true;

		for (unsigned int j = 0; j < COUNT_OF(left_out); j++)
			wanted = wanted && strcmp(calls[i].name, left_out[j]) != 0;
		if (wanted)
			allowed[allowed_count++] = (uint8_t)calls[i].number;
	}
}

static void replace_callers(void)
{
	for (unsigned int i = 0; i < CALLERS; i++) {
		if (callers[i] > 0 && mos_task_state(callers[i]) == MOS_TASK_READY && below(4))
			continue;
		if (callers[i] > 0)
			mos_task_kill(callers[i]);
		callers[i] = mos_task_spawn(&caller, NULL);
		if (callers[i] > 0)
			mos_task_set_priority(callers[i], 1 + below(2));
	}
}

void mos_root(void)
{
	struct mos_fault panic;

	if (mos_fault_last_panic(&panic) == 0) {
		mos_printf("panic at %#lx\n[end]", (unsigned long)panic.pc);
		return;
	}
	list_allowed_calls();
	for (unsigned int round = 0; round < ROUNDS; round++) {
		replace_callers();
		mos_task_sleep(2);
	}
	for (unsigned int i = 0; i < CALLERS; i++) {
		if (callers[i] > 0)
			mos_task_kill(callers[i]);
	}

	bool serves = mos_sem_take(&untouched, 2) == -ETIMEDOUT &&
		      mos_mutex_lock(&mutex, MOS_NO_WAIT) == 0 &&
		      mos_task_spawn(&harmless, NULL) > 0;

	mos_printf("made %lu, succeeded %lu, serves %d\n[end]", (unsigned long)made,
		   (unsigned long)succeeded, serves);
}
