/*
 * Whichever task is running takes the next step of a script, and checks that the script expects
 * this task at this tick. The test appends the script.
 */
#include <mos/mos.h>

enum operation {
	END,
	COMPUTE,
	YIELD,
	SLEEP,
	SUSPEND,
	RESUME,
	PRIORITISE,
	TAKE,
	GIVE,
	RELEASE,
	STOP,
};

struct step {
	uint16_t tick;
	uint8_t task;
	uint8_t operation;
	uint8_t target;
	uint8_t value;
};

extern const struct step script[];

MOS_SEM_DEFINE(sem, 0, 1);

static const struct step *next = script;

static void perform(const struct step *step, mos_ticks_t now)
{
	mos_pid_t target = MOS_FIRST_PID + 1 + step->target;

	if (step->operation == COMPUTE) {
		while (mos_time_ticks() == now)
			continue;
	} else if (step->operation == YIELD) {
		mos_task_yield();
	} else if (step->operation == SLEEP) {
		mos_task_sleep(step->value);
	} else if (step->operation == SUSPEND) {
		mos_task_suspend(target);
	} else if (step->operation == RESUME) {
		mos_task_resume(target);
	} else if (step->operation == PRIORITISE) {
		mos_task_set_priority(target, step->value);
	} else if (step->operation == TAKE) {
		mos_sem_take(&sem, step->value);
	} else if (step->operation == GIVE) {
		mos_sem_give(&sem);
	} else if (step->operation == STOP) {
		mos_periodic_stop();
	} else if (mos_periodic_wait() == -EPERM) {
		mos_periodic_start(now + 1, step->value, 2 * step->value);
	}
}

static void replay(void *unused)
{
	int self = mos_task_self() - MOS_FIRST_PID - 1;

	(void)unused;
	for (;;) {
		const struct step *step = next++;
		mos_ticks_t now = mos_time_ticks();

		if (step->operation == END || step->task != self ||
		    step->tick != now - CONFIG_TICK_START) {
			mos_sched_lock();
			mos_printf("%d steps agree; then task %d at tick %lu.\n", step - script,
				   self, now - CONFIG_TICK_START);
			for (;;)
				continue;
		}
		perform(step, now);
	}
}

MOS_TASK_DEFINE(task0, replay, 1, 768);
MOS_TASK_DEFINE(task1, replay, 1, 768);
MOS_TASK_DEFINE(task2, replay, 1, 768);
MOS_TASK_DEFINE(task3, replay, 1, 768);
MOS_TASK_DEFINE(task4, replay, 1, 768);
MOS_TASK_DEFINE(task5, replay, 1, 768);

void mos_root(void)
{
}
