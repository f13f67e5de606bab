/* The programs: those that the linker collected, and those registered since. */
#include "kernel/call/check.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

extern struct mos_program mos_programs_start[], mos_programs_end[];

void programs_init(void)
{
	for (struct mos_program *program = mos_programs_start; program != mos_programs_end;
	     program++) {
#ifdef CONFIG_TASK_RECORDS
		if (program + 1 != mos_programs_end)
			program->next = program + 1;
#endif
		if (program->own_task) {
			if (IS_ENABLED(CONFIG_SPAWN))
				spawn_count_static_task();
			task_start_static(program, NULL, MOS_NO_PARENT);
		}
	}
}

struct mos_program *program_first(void)
{
	return mos_programs_start;
}

#ifdef CONFIG_TASK_RECORDS
const struct mos_program *program_at(unsigned int index)
{
	const struct mos_program *program = program_first();

	for (unsigned int steps = 0; program && steps < index; window_pace(&steps))
		program = program->next;
	return program;
}
#endif

void program_copy_name(const struct mos_program *program, char name[MOS_NAME_SIZE])
{
	const char *from = program->config.name;

	for (unsigned int i = 0; i < MOS_NAME_SIZE; i++)
		name[i] = *from ? *from++ : '\0';
}

static bool runs(const struct mos_task *task, const struct mos_program *program)
{
#ifdef CONFIG_TASK_RECORDS
	return task->program == program;
#else
	return task == program->own_task;
#endif
}

mos_pid_t sys_program_pid(const struct mos_program *program)
{
	if (bad_handle(program, MOS_KIND_PROGRAM))
		return -EINVAL;

	for (unsigned int slot = 0; slot < TASK_SLOTS; window_pace(&slot)) {
		const struct mos_task *task = task_slots[slot];

		if (task && runs(task, program) && !(task->blocked & TASK_ENDED))
			return sched_return(task->pid);
	}
	return sched_return(-ESRCH);
}
