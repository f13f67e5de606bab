/* What must hold of the kernel's structures whenever a task is running. */
#include "kernel/sched/lending.h"
#include "kernel/sched/wait.h"
#include "kernel/task/task.h"
#include "kernel/time/timeout.h"
#include "sweep.h"

/* The functions here return 0, or the line of the rule that is broken. */
#define REQUIRE(condition)                                                                         \
	do {                                                                                       \
		if (!(condition))                                                                  \
			return __LINE__;                                                           \
	} while (0)

static bool linked(const struct mos_link *link)
{
	return link->next->prev == link && link->prev->next == link;
}

static int check_queue(const struct mos_task *task)
{
	const struct mos_link *link = task->queue->first;

	REQUIRE(task->blocked & TASK_WAITING && link && linked(&task->link));
	for (int steps = 0; link != &task->link; link = link->next)
		REQUIRE(++steps < MAX_PIDS);
	REQUIRE(task->queue->first == link ||
		!policy_outranks(&task->urgency, &task_of(link->prev)->urgency));
	return 0;
}

static int check_timeout(const struct mos_task *task)
{
	REQUIRE(task->blocked & TASK_WAITING && linked(&task->timeout.link));
	REQUIRE(mos_ticks_before(kernel.ticks, task->timeout.due));
	return 0;
}

/* It runs as urgently as those who wait for it, and no more. */
static int check_loans(const struct mos_task *task)
{
	const struct mos_claim *awaited = waitq_claim(task);
	const struct mos_urgency *best = &task->own_urgency;
	int steps = 0;

	REQUIRE(!awaited || !awaited->owner ||
		!policy_outranks(&task->urgency, &awaited->owner->urgency));
	for (const struct mos_claim *claim = task->claims; claim; claim = claim->next) {
		const struct mos_task *waiter = wait_first(&claim->waiters);

		REQUIRE(++steps < MAX_PIDS && claim->owner == task && waiter);
		if (policy_outranks(&waiter->urgency, best))
			best = &waiter->urgency;
	}
	REQUIRE(!policy_outranks(best, &task->urgency) && !policy_outranks(&task->urgency, best));
	return 0;
}

static int check_task(const struct mos_task *task)
{
	int broken = task->queue ? check_queue(task) : 0;

	if (!broken && timeout_armed(&task->timeout))
		broken = check_timeout(task);
	if (broken)
		return broken;
	REQUIRE(!(task->blocked & TASK_TIMED) || timeout_armed(&task->timeout));
	REQUIRE(!(task->blocked & TASK_ENDED) || (!task->queue && !task->claims));
	if (!task->blocked)
		REQUIRE(linked(&task->link) &&
			!policy_outranks(&task->urgency, &kernel.current->urgency));
	return check_loans(task);
}

static __attribute__((noipa)) int check_all(void)
{
	int broken = 0;

	REQUIRE(kernel.holds == 0 && kernel.current->blocked == 0);
	for (unsigned int slot = 0; slot < TASK_SLOTS && !broken; slot++) {
		if (task_slots[slot]) {
			REQUIRE(task_slot(task_slots[slot]->pid) == slot);
			broken = check_task(task_slots[slot]);
		}
	}
	return broken;
}

/* An interrupt may change things under the first look. Damage is still there at the second. */
void check_invariants(void)
{
	int broken = check_all() ? check_all() : 0;

	if (broken)
		fail(__FILE__, broken);
}

bool has_deadline(void)
{
#ifdef CONFIG_SCHED_EDF
	return kernel.current->urgency.has_deadline;
#else
	return false;
#endif
}
