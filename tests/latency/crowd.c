/* The tasks that take part in a scenario. */
#include "stress.h"

#ifdef CONFIG_HEAP_PRIVATE
#define MEMBER_BYTES 384
#else
#define MEMBER_BYTES 256
#endif

#define TICKS_TO_START (10 + 2 * CROWD / 3)

mos_pid_t members[CROWD];

static void (*present_job)(unsigned int number);
static mos_ticks_t common_tick;

/* The first stays last in a wait queue, so that each newcomer's place has to be searched for. */
static unsigned int priority_of(unsigned int number)
{
	if (number == 0)
		return 1;
	return number == LAST ? 7 : 2 + (number % 4 == 1) * (number % 5);
}

static void member_main(void *argument)
{
	unsigned int number = (uintptr_t)argument;

	mos_task_set_priority(MOS_SELF, priority_of(number));
	present_job(number);
}

MOS_PROGRAM_DEFINE(member_program, member_main, 7, MEMBER_BYTES);

mos_pid_t member_start(unsigned int number, void (*job)(unsigned int number))
{
	present_job = job;
	members[number] = mos_task_spawn(&member_program, (void *)(uintptr_t)number);
	EXPECT(members[number] > 0);
	return members[number];
}

void crowd_start(void (*job)(unsigned int number))
{
	common_tick = mos_time_ticks() + TICKS_TO_START;
	for (unsigned int number = 0; number < CROWD; number++)
		member_start(number, job);
}

mos_ticks_t until_common_tick(void)
{
	return common_tick - mos_time_ticks();
}

void crowd_expect(enum mos_task_state state)
{
	for (unsigned int number = 0; number < CROWD; number++)
		EXPECT(mos_task_state(members[number]) == (int)state);
}

/* Moves some members to the back of their wait queue and then to the front. */
void crowd_reorder(void)
{
	for (unsigned int number = 0; number < CROWD; number += CROWD / 4 + 1) {
		EXPECT(mos_task_set_priority(members[LAST - number], 1) == 0);
		EXPECT(mos_task_set_priority(members[LAST - number], 7) == 0);
	}
}

void crowd_kill(void)
{
	for (unsigned int number = CROWD; number-- > 0;)
		mos_task_kill(members[number]);
}

void crowd_join(void)
{
	for (unsigned int number = 0; number < CROWD; number++)
		EXPECT(mos_task_join(members[number], 10 * TICKS_TO_START) == 0);
}
