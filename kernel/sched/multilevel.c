/* Multi-level: a FIFO for each level and a bitmap of those in use. Every step is constant time. */
#include "kernel/sched/policy.h"

#define FOLD IS_ENABLED(CONFIG_SCHED_FOLD)
#define LEVELS ((CONFIG_MAX_PRIORITY >> FOLD) + 1)

/* Some cores cannot count leading zeros, so the last step of finding the top level is a table. */
#define TABLE_BITS (IS_ENABLED(CONFIG_OPTIMIZE_SPEED) ? 8 : 4)

static struct {
	uint32_t occupied;                 /* a level's list means nothing unless its bit is set */
	struct mos_list lists[1 + LEVELS]; /* the idle task's, and then the levels' */
} ready MOS_KERNEL_BSS;

static uint8_t bit_length[1 << TABLE_BITS] MOS_KERNEL_BSS;

void policy_init(void)
{
	ready.lists[0].first = &idle_task.link;
	for (unsigned int bits = 1; bits < ARRAY_SIZE(bit_length); bits++)
		bit_length[bits] = bit_length[bits / 2] + 1;
}

static struct mos_list *list_of(unsigned int level)
{
	return &ready.lists[1 + level];
}

static unsigned int level_of(const struct mos_urgency *urgency)
{
	return urgency->priority >> FOLD;
}

static void open_level(unsigned int level, struct mos_task *task)
{
	ready.occupied |= 1u << level;
	list_of(level)->first = NULL;
	mos_list_append(list_of(level), &task->link);
}

static SLOW_PATH void add_below_top(unsigned int level, struct mos_task *task)
{
	if (ready.occupied & 1u << level)
		mos_list_append(list_of(level), &task->link);
	else
		open_level(level, task);
}

bool policy_add(struct mos_task *task)
{
	unsigned int level = level_of(&task->urgency);
	bool above_all = 1u << level > ready.occupied;

	if (likely(above_all))
		open_level(level, task);
	else
		add_below_top(level, task);
	return above_all;
}

void policy_add_ahead(struct mos_task *task)
{
	policy_add(task);
	list_of(level_of(&task->urgency))->first = &task->link;
}

void policy_remove(struct mos_task *task)
{
	unsigned int level = level_of(&task->urgency);

	if (likely(task->link.next == &task->link))
		ready.occupied &= ~(1u << level);
	else
		mos_list_remove(list_of(level), &task->link);
}

struct mos_task *policy_requeue(struct mos_task *task)
{
	list_of(level_of(&task->urgency))->first = task->link.next; /* a level is a ring */
	return task_of(task->link.next);
}

struct mos_task *policy_first(void)
{
	uint32_t bits = ready.occupied;
	unsigned int skipped = 0;

	for (unsigned int half = 16; half >= TABLE_BITS; half /= 2) {
		if (LEVELS > half && bits >> half) {
			bits >>= half;
			skipped += half;
		}
	}
	return task_of(ready.lists[skipped + bit_length[bits]].first);
}

bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b)
{
	return level_of(a) > level_of(b);
}
