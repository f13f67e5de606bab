/* Multi-level: a FIFO for each level and a bitmap of those in use. Every step is constant time. */
#include "kernel/sched/policy.h"

#define FOLD IS_ENABLED(CONFIG_SCHED_FOLD)
#define LEVELS ((CONFIG_MAX_PRIORITY >> FOLD) + 1)

static struct {
	uint32_t occupied;
	struct mos_list level[LEVELS];
} ready MOS_KERNEL_BSS;

/* The highest set bit of every value of TABLE_BITS bits, as some cores cannot count zeros. */
#define TABLE_BITS (IS_ENABLED(CONFIG_OPTIMIZE_SPEED) ? 8 : 4)
#define TIMES_4(n) n, n, n, n
#define TIMES_16(n) TIMES_4(n), TIMES_4(n), TIMES_4(n), TIMES_4(n)
#define TIMES_32(n) TIMES_16(n), TIMES_16(n)

/* clang-format off */
static const uint8_t highest_bit[1 << TABLE_BITS] = {
	0, 0, 1, 1, TIMES_4(2), TIMES_4(3), TIMES_4(3),
#ifdef CONFIG_OPTIMIZE_SPEED
	TIMES_16(4), TIMES_32(5), TIMES_32(6), TIMES_32(6),
	TIMES_32(7), TIMES_32(7), TIMES_32(7), TIMES_32(7),
#endif
};
/* clang-format on */

/* Return: the highest level in use, or level 0, which is then empty. */
static unsigned int top_level(void)
{
	uint32_t bits = ready.occupied;
	unsigned int skipped = 0;

	for (unsigned int half = 16; half >= TABLE_BITS; half /= 2) {
		if (LEVELS > half && bits >> half) {
			bits >>= half;
			skipped += half;
		}
	}
	return skipped + highest_bit[bits];
}

static unsigned int level_of(const struct mos_urgency *urgency)
{
	return urgency->priority >> FOLD;
}

bool policy_add(struct mos_task *task)
{
	unsigned int level = level_of(&task->urgency);
	uint32_t occupied = ready.occupied;

	mos_list_append(&ready.level[level], &task->link);
	ready.occupied = occupied | 1u << level;
	return 1u << level > occupied;
}

void policy_add_ahead(struct mos_task *task)
{
	policy_add(task);
	ready.level[level_of(&task->urgency)].first = &task->link;
}

void policy_remove(struct mos_task *task)
{
	unsigned int level = level_of(&task->urgency);

	if (likely(task->link.next == &task->link))
		ready.occupied &= ~(1u << level);
	mos_list_remove(&ready.level[level], &task->link);
}

void policy_requeue(struct mos_task *task)
{
	ready.level[level_of(&task->urgency)].first = task->link.next; /* a level is a ring */
}

struct mos_task *policy_first(void)
{
	return task_of(ready.level[top_level()].first);
}

bool policy_outranks(const struct mos_urgency *a, const struct mos_urgency *b)
{
	return level_of(a) > level_of(b);
}
