/*
 * A loaded program keeps its handle through updates. Its tasks move to a copy of the old header
 * instead, so spawning and ending know nothing of versions. An old version is gone as soon as no
 * task points to it, which includes an ended task whose messages are still queued.
 */
#include "kernel/loader/versions.h"
#include "kernel/call/check.h"
#include "kernel/task/task.h"
#include "kernel/window.h"

struct version {
	struct mos_program program; /* first, so that a task's program leads to its image */
	const struct image_header *image;
};

static struct version versions[STORE_SLOTS + CONFIG_LOADER_OLD_VERSIONS] MOS_KERNEL_BSS;

struct mos_program *versions_program(unsigned int slot)
{
	return &versions[slot].program;
}

static bool has_tasks(const struct version *version)
{
	for (unsigned int slot = 0; slot < TASK_SLOTS; window_pace(&slot))
		if (task_slots[slot] && task_slots[slot]->program == &version->program)
			return true;
	return false;
}

static struct version *unused_old_version(void)
{
	for (unsigned int index = STORE_SLOTS; index < ARRAY_SIZE(versions); index++)
		if (!has_tasks(&versions[index]))
			return &versions[index];
	return NULL;
}

static int retire(struct version *version)
{
	struct version *old = unused_old_version();

	if (!old)
		return -ENOSPC;
	*old = *version;
	old->program.seal = 0;
	for (unsigned int slot = 0; slot < TASK_SLOTS; window_pace(&slot))
		if (task_slots[slot] && task_slots[slot]->program == &version->program)
			task_slots[slot]->program = &old->program;
	version->program.instances = 0;
	return 0;
}

/* Return: the link in the list of programs that points to @program, or its end for NULL. */
static struct mos_program **link_to(const struct mos_program *program)
{
	struct mos_program **link = &program_first()->next;

	for (unsigned int steps = 0; *link != program; window_pace(&steps))
		link = &(*link)->next;
	return link;
}

static void configure(struct mos_program *program, const struct image_header *image)
{
	program->config = (struct mos_program_config){
		.name = image->name,
		.entry = loaded_start,
		.data_bytes = loaded_data_bytes(image),
		.id = image->id,
		.priority = image->priority,
		.on_fault = image->on_fault,
		.restart_limit = image->restart_limit,
		.has_id = image->flags & IMAGE_HAS_ID,
	};
	program->restarts = 0;
}

int versions_install(unsigned int slot, const struct image_header *image)
{
	struct version *version = &versions[slot];
	struct mos_program *program = &version->program;

	if (has_tasks(version) && retire(version) < 0)
		return -ENOSPC;
	window_open();
	if (image) {
		configure(program, image);
		if (!version->image) {
			program->seal = MOS_SEAL_OF(program, MOS_KIND_PROGRAM);
			*link_to(NULL) = program;
		}
	} else if (version->image) {
		*link_to(program) = program->next;
		*program = (struct mos_program){0};
	}
	version->image = image;
	return 0;
}

int sys_loader_install(unsigned int slot, const void *image)
{
	if (!caller_is_loader())
		return -EPERM;
	if (slot >= STORE_SLOTS)
		return -EINVAL;
	return sched_return(versions_install(slot, image));
}

int sys_loader_version(unsigned int index, struct mos_loaded_version *record)
{
	if (!caller_is_loader())
		return -EPERM;
	if (bad_output(record))
		return -EFAULT;
	if (index >= ARRAY_SIZE(versions))
		return -ENOENT;

	struct version *version = &versions[index];

	record->image = index < STORE_SLOTS || has_tasks(version) ? version->image : NULL;
	record->instances = version->program.instances;
	return sched_return(0);
}

const void *sys_loader_own_image(void)
{
	const struct mos_program *program = kernel.current->program;

	if (!lies_within(program, sizeof(*program), (char *)versions,
			 (char *)(versions + ARRAY_SIZE(versions))))
		return NULL;
	return ((const struct version *)program)->image;
}
