/* Registering programs at run time, and finding them by id. */
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

struct registered_program {
	struct mos_program program;
	char name[MOS_NAME_SIZE + 1];
};

static bool has_id(const struct mos_program_config *config)
{
	return config->id || config->has_id;
}

static struct mos_program *find(uint32_t id)
{
	struct mos_program *program = program_first();
	unsigned int steps = 0;

	while (program && !(program->config.id == id && has_id(&program->config))) {
		program = program->next;
		window_pace(&steps);
	}
	return program;
}

static void append(struct mos_program *program)
{
	struct mos_program *last = program_first();

	for (unsigned int steps = 0; last->next; window_pace(&steps))
		last = last->next;
	last->next = program;
}

/* Return: false if the name runs into memory that the caller may not read. */
static bool copy_name(char *to, const char *from)
{
	for (unsigned int i = 0; from && i < MOS_NAME_SIZE; i++) {
		window_open();
		if (bad(!caller_may_read(from + i, 1)))
			return false;
		to[i] = from[i];
		if (!to[i])
			break;
	}
	return true;
}

static int add(struct mos_program_config config, struct mos_program **program)
{
	unsigned int priority = config.priority;

	if (!arch_is_code((uintptr_t)config.entry) || priority > MOS_MAX_PRIORITY ||
	    config.data_bytes < MOS_MIN_DATA_BYTES || config.on_fault > MOS_ON_FAULT_RESET)
		return -EINVAL;
	if (has_id(&config) && find(config.id))
		return -EEXIST;

	struct registered_program *entry = object_alloc(MOS_KIND_PROGRAM, sizeof(*entry));

	if (!entry)
		return -ENOMEM;
	if (!copy_name(entry->name, config.name)) {
		object_free(entry);
		return -EFAULT;
	}
	entry->program.config = config;
	entry->program.config.name = entry->name;
	append(&entry->program);
	*program = &entry->program;
	return 0;
}

int sys_program_register(struct mos_program **program, const struct mos_program_config *config)
{
	if (bad_context())
		return -EPERM;
	if (bad_input(config, sizeof(*config)) || bad_output(program))
		return -EFAULT;
	return sched_return(add(*config, program));
}

int sys_program_find(uint32_t id, struct mos_program **program)
{
	if (bad_output(program))
		return -EFAULT;

	struct mos_program *found = find(id);

	if (found)
		*program = found;
	return sched_return(found ? 0 : -ENOENT);
}
