/* Tasks that stop in known places, for the debugger to find. */
#include <mos/mos.h>

MOS_SEM_DEFINE(never_given, 0, 1);
MOS_MUTEX_DEFINE(held_by_root);

static struct mos_sem *created;
volatile int progress;

static __attribute__((noipa)) void take_for_ever(int token)
{
	mos_sem_take(&never_given, MOS_FOREVER);
	progress = token;
}

static __attribute__((noipa)) void on_the_way(int token)
{
	take_for_ever(token + 1);
	progress = token;
}

static void taker_main(void *unused)
{
	(void)unused;
	on_the_way(41);
	progress = 0;
}

static void locker_main(void *unused)
{
	(void)unused;
	mos_mutex_lock(&held_by_root, 1000000);
	progress = 0;
}

static void maker_main(void *unused)
{
	(void)unused;
	mos_sem_create(&created, 0, 1);
	mos_sem_take(created, MOS_FOREVER);
}

static __attribute__((noipa)) void spin(void)
{
	for (volatile int turns = 0; progress >= 0;)
		turns++;
}

static void spinner_main(void *unused)
{
	(void)unused;
	spin();
	progress = 0;
}

static void sleeper_main(void *unused)
{
	(void)unused;
	mos_task_sleep(1000000);
}

MOS_TASK_DEFINE(locker, locker_main, 3, 512);
MOS_TASK_DEFINE(maker, maker_main, 3, 512);
MOS_TASK_DEFINE(sleeper, sleeper_main, 3, 512);
MOS_TASK_DEFINE(spinner, spinner_main, 1, 512);
MOS_TASK_DEFINE(taker, taker_main, 3, 512);

__attribute__((noipa)) void all_are_waiting(void)
{
	progress = 1;
	mos_task_sleep(2);
	progress = 2;
	progress = 3;
}

void mos_root(void)
{
	mos_mutex_lock(&held_by_root, MOS_FOREVER);
	mos_task_sleep(MOS_MS(20));
	all_are_waiting();
	for (;;) {
		mos_printf("booted\n");
		mos_stats_report();
		mos_task_sleep(MOS_MS(100));
	}
}
