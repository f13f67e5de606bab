/* Sends one whole report and then every part, after a task without a name has crashed. */
#include <mos/mos.h>

static void crash(void *unused)
{
	(void)unused;
	__builtin_trap();
}

void mos_root(void)
{
	static const struct mos_program_config nameless = {.entry = crash, .data_bytes = 256};
	struct mos_program *program;

	mos_printf("Grüße \033[2J\n");
	mos_program_register(&program, &nameless);
	mos_task_spawn(program, NULL);
	mos_task_sleep(MOS_MS(50));

	mos_stats_report();
	mos_stats_report_programs();
	mos_stats_report_tasks();
	mos_stats_report_stacks();
	mos_stats_report_arena(MOS_ARENA_TASK_MEMORY);
	mos_stats_report_task_heap(mos_task_self());
}
