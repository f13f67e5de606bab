/* After each phase the kernel is as it was before the first, and has accounted for all its time. */
#include "stress.h"
#include <stdlib.h>
#include <string.h>

/* What a task spends in ending, after its record was taken, may count for nobody. */
#define UNCHARGED_PER_MILLION 100

struct state {
	struct {
		uint32_t used_bytes, used_chunks, largest_free;
	} arenas[MOS_ARENA_SHARED_HEAP + 1];
	uint32_t tasks, instances, handles, clocks_on;
};

static struct state at_first;
static uint64_t first_uptime, first_uncharged;

TALLY(quiet_points);

static void survey(struct state *state)
{
	struct mos_heap_usage usage;
	struct mos_stats_task task;
	struct mos_stats_program program;
	struct mos_stats_device device;

	memset(state, 0, sizeof(*state));
	for (unsigned int i = 0; i < COUNT_OF(state->arenas); i++) {
		EXPECT_OK(mos_arena_measure(i, &usage));
		EXPECT(usage.used_bytes + usage.free_bytes == usage.size);
		state->arenas[i].used_bytes = usage.used_bytes;
		state->arenas[i].used_chunks = usage.used_chunks;
		state->arenas[i].largest_free = usage.largest_free;
	}
	for (int i = 0, result; (result = mos_stats_task(i, &task)) != -ENOENT; i++)
		state->tasks += result == 0 && task.state != MOS_TASK_ENDED;
	for (unsigned int i = 0; mos_stats_program(i, &program) == 0; i++)
		state->instances += program.instances;
	for (unsigned int i = 0; mos_stats_device(i, &device) == 0; i++) {
		state->handles += device.handles;
		state->clocks_on += device.active;
	}
}

/* Return: the uptime, less the time of idle and of every task that there has been. */
static uint64_t uncharged(void)
{
	struct mos_stats_system system;
	struct mos_stats_task task;
	uint64_t rest = 0;

	mos_sched_lock();
	mos_stats_system(&system);
	for (int i = 0, result; (result = mos_stats_task(i, &task)) != -ENOENT; i++) {
		if (result == 0)
			rest += (task.pid == MOS_FIRST_PID ? task.sampled_at : 0) - task.cpu_cycles;
	}
	mos_sched_unlock();
	return rest - system.idle_cycles - system.dropped_cycles;
}

void quiet_remember(void)
{
	survey(&at_first);
	first_uptime = mos_time_uptime_cycles();
	first_uncharged = uncharged();
}

static bool is_as_at_first(void)
{
	struct state now;

	survey(&now);
	return memcmp(&now, &at_first, sizeof(now)) == 0;
}

void quiet_check(void)
{
	mos_task_sleep(MOS_MS(100)); /* source tasks end, and the ports send what they hold */
	EXPECT(is_as_at_first());
	EXPECT((uint64_t)llabs((int64_t)(uncharged() - first_uncharged)) <=
	       (mos_time_uptime_cycles() - first_uptime) / 1000000 * UNCHARGED_PER_MILLION);
	quiet_points++;
}
