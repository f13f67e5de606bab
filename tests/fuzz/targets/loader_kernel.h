/* For loader.c: the system calls, the tasks and the flash controller around the loader. */
#ifndef TESTS_FUZZ_LOADER_KERNEL_H
#define TESTS_FUZZ_LOADER_KERNEL_H

struct mos_program mos_host;
struct mos_task *task_slots[TASK_SLOTS];
struct kernel_state kernel = {.current = &(struct mos_task){.program = &mos_host}};

static struct mos_task tasks[TASK_SLOTS];
static const struct image_header *task_images[TASK_SLOTS];
static bool worn[FLASH_PAGES], ring_written;
static unsigned int announcements;

static void reset_kernel(void)
{
	reset_programs();
	memset(task_slots, 0, sizeof(task_slots));
	announcements = 0;
}

mos_pid_t task_spawn(struct mos_program *program, void *argument, mos_pid_t parent)
{
	for (unsigned int slot = 0; slot < TASK_SLOTS; slot++) {
		if (task_slots[slot])
			continue;
		tasks[slot].program = program;
		task_images[slot] = ((struct version *)program)->image;
		task_slots[slot] = &tasks[slot];
		return MOS_FIRST_PID + slot;
	}
	return -EAGAIN;
}

int mos_loader_write_page(unsigned int page, const void *words)
{
	char *place = flash + page * PAGE;

	REQUIRE(page >= KERNEL_PAGES && page < FLASH_PAGES);
	REQUIRE(!store.foreign);
	REQUIRE(!store.directory.sequence || page != store.ring_page + store.turn);
	for (unsigned int slot = 0; slot < STORE_SLOTS && page < store.ring_page; slot++) {
		struct extent named = store.directory.entries[slot].extent;

		REQUIRE(page < named.first || page >= named.first + named.pages);
	}
	for (unsigned int slot = 0; slot < TASK_SLOTS; slot++) {
		const char *running = (const char *)task_images[slot];

		if (task_slots[slot])
			REQUIRE(place < running || place >= running + task_images[slot]->size);
	}
	memcpy(place, words, PAGE);
	place[100] ^= worn[page];
	ring_written |= page >= store.ring_page;
	return 0;
}

int mos_loader_install(unsigned int slot, const void *image)
{
	REQUIRE(sys_loader_install(slot, image) == 0);
	return 0;
}

int mos_loader_version(unsigned int index, struct mos_loaded_version *version)
{
	return sys_loader_version(index, version);
}

int mos_program_find_name(const char *name, struct mos_program **found)
{
	for (*found = built_in; *found; *found = (*found)->next)
		if (!strncmp((*found)->config.name, name, MOS_NAME_SIZE))
			return 0;
	return -ENOENT;
}

void loader_announce_failure(const char name[IMAGE_NAME_BYTES])
{
	announcements++;
}

int mos_task_yield(void)
{
	return 0;
}

/* No loaded code runs here. */
const void *mos_loader_own_image(void)
{
	abort();
}

void arch_enter_loaded(void *argument, uintptr_t entry, void *statics)
{
	abort();
}

#endif
