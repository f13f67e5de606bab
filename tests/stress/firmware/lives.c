/* Tasks begin and end in every way, holding whatever they have taken. */
#include "stress.h"

#define UNMAPPED ((volatile uint32_t *)0x50000000)
#define BROOD 4

enum fate {
	RETURNS,
	EXITS,
	HANGS,
	FAULTS
};

TALLY(faults);
TALLY(children);
TALLY(jobs);
TALLY(kills);
TALLY(restarts);
TALLY(bequests);

static void fault(void)
{
	count(&faults);
	if (below(2))
		*UNMAPPED = 0;
	else
		__builtin_trap();
}

static void live(void *fate)
{
	struct mos_io *alarm;

	for (unsigned int blocks = below(4); blocks; blocks--)
		mos_heap_alloc(1 + below(64));
	if (!below(4) && mos_io_open(&alarm, "alarm", 0) == 0)
		EXPECT_OK(mos_io_control(alarm, MOS_ALARM_EVERY, 1));
	if (!below(4))
		connect_to(mos_task_parent(MOS_SELF), 1);
	if (!below(4))
		IN_TIME(mos_mutex_lock(any_mutex(), short_wait()));
	EXPECT_OK(mos_watchdog_register(PATIENCE));
	mos_task_sleep(below(2));
	if ((uintptr_t)fate == EXITS)
		mos_task_exit();
	else if ((uintptr_t)fate == HANGS)
		mos_task_sleep(MOS_FOREVER);
	else if ((uintptr_t)fate == FAULTS)
		fault();
}

/* Task memory has room for one large child at a time, so others become jobs. */
static MOS_PROGRAM_DEFINE(small_child, live, MEDDLED_PRIORITIES, 256);
static MOS_PROGRAM_DEFINE(large_child, live, MEDDLED_PRIORITIES, 3072);

static void raise_brood(void)
{
	enum fate fates[BROOD];
	mos_pid_t pids[BROOD];

	for (unsigned int i = 0; i < BROOD; i++) {
		fates[i] = below(16) ? below(FAULTS) : FAULTS;
		pids[i] = EXPECT_OK(mos_task_spawn(below(3) ? &small_child : &large_child,
						   (void *)(uintptr_t)fates[i]));
		jobs += mos_task_state(pids[i]) == MOS_TASK_JOB;
		children++;
	}
	for (unsigned int i = 0; i < BROOD; i++) {
		if (fates[i] == HANGS) {
			mos_task_sleep(below(3));
			EXPECT_OK(mos_task_kill(pids[i]));
			kills++;
		}
	}
	for (unsigned int i = 0; i < BROOD; i++) {
		struct mos_fault record;

		EXPECT_OK(mos_task_join(pids[i], PATIENCE));
		if (fates[i] == FAULTS)
			EXPECT_OK(mos_fault_read(0, &record));
	}
}

static void fault_once(void *unused)
{
	static bool has_faulted;

	(void)unused;
	has_faulted = !has_faulted;
	if (has_faulted)
		fault();
	restarts++;
}

static MOS_PROGRAM_DEFINE(phoenix, fault_once, MEDDLED_PRIORITIES, 256,
			  .on_fault = MOS_ON_FAULT_RESTART, .restart_limit = MAX_PHASES);

static void fault_the_work_task(void *unused)
{
	(void)unused;
	fault();
}

static MOS_WORK_DEFINE(bad_work, fault_the_work_task, NULL);

/* Its stack and its heap block must outlive it for as long as its heir keeps the stream. */
static void bequeath(void *value)
{
	struct mos_stream *stream = connect_to(mos_task_parent(MOS_SELF), 1);
	void **volatile on_stack = mos_heap_alloc(sizeof(value));

	EXPECT(on_stack);
	*on_stack = value;
	EXPECT_OK(mos_stream_send(stream, (uintptr_t)&on_stack, PATIENCE));
	mos_task_kill(MOS_SELF);
}

static MOS_PROGRAM_DEFINE(testator, bequeath, MEDDLED_PRIORITIES, 256);

static void inherit(void)
{
	void *value = (void *)below(UINT32_MAX);
	mos_pid_t pid = EXPECT_OK(mos_task_spawn(&testator, value));
	struct mos_stream *stream;
	uintptr_t message;

	EXPECT_OK(mos_stream_listen(&stream, PATIENCE));
	EXPECT_OK(mos_stream_accept(stream));
	EXPECT_OK(mos_task_join(pid, PATIENCE));
	carry_on();
	EXPECT_OK(mos_stream_receive(stream, &message, MOS_NO_WAIT));
	EXPECT(**(void ***)message == value);
	EXPECT_OK(mos_stream_disconnect(stream));
	bequests++;
}

ROLE(parent, 7)
{
	EXPECT_OK(mos_task_spawn(&phoenix, NULL));
	EXPECT_OK(mos_work_submit(&bad_work));
	while (carry_on()) {
		raise_brood();
		inherit();
	}
}

/* ---- A handler spawns source tasks, some of which can never fit ---- */

static uint32_t visitors_asked;

TALLY(visitors);
TALLY(giants_asked);

static void visit(void *number)
{
	EXPECT((uintptr_t)number == visitors && mos_task_parent(MOS_SELF) == MOS_NO_PARENT);
	visitors++;
}

static MOS_PROGRAM_DEFINE(visitor, visit, STEADY, 128);
static MOS_PROGRAM_DEFINE(giant, visit, STEADY, 60000);

ON_INTERRUPT(ask_for_a_source_task)
{
	if (visitors != visitors_asked || below(8))
		return;
	if (!below(4)) {
		EXPECT_OK(mos_source_spawn(&giant, NULL));
		giants_asked++;
	}
	EXPECT_OK(mos_source_spawn(&visitor, (void *)visitors_asked++));
}

/* ---- The kernel's counts agree with ours ---- */

static uint32_t faults_before, failures_before;

void lives_remember(void)
{
	faults_before = (uint32_t)mos_fault_count();
	failures_before = (uint32_t)mos_source_failures();
}

AUDIT(every_life_is_accounted_for)
{
	EXPECT(visitors == visitors_asked);
	EXPECT(restarts == (uint32_t)(phase - plan->phases) + 1);
	EXPECT((uint32_t)mos_fault_count() == ((faults_before + faults) & INT32_MAX));
	EXPECT((uint32_t)mos_source_failures() == ((failures_before + giants_asked) & INT32_MAX));

	struct mos_stats_program program;
	struct mos_stats_throughput record;

	for (unsigned int i = 0; mos_stats_program(i, &program) == 0; i++) {
		EXPECT_OK(mos_stats_throughput(i, &record));
		EXPECT(record.started - record.ended == program.instances);
	}
}
