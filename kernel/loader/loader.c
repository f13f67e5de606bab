/* Keeps the store in flash and the kernel's list of programs in step. */
#include "kernel/loader/loader.h"
#include "kernel/call/calls.h"
#include "kernel/loader/versions.h"
#include "kernel/task/task.h"

#include <string.h>

_Static_assert(IMAGE_NAME_BYTES == MOS_NAME_SIZE, "the kernel reads names in the image");

static struct store store;

static struct boot_outcome {
	uint8_t verdict;
	bool spawn_failed;
} boot_outcomes[STORE_SLOTS];

static struct {
	struct extent extent; /* no pages unless a load is under way */
	uint32_t received;
} load;

static const struct image_header *image_in(struct extent extent)
{
	return (const void *)(store.flash + extent.first * STORE_PAGE_BYTES);
}

static uint32_t pages_for(uint32_t bytes)
{
	return (bytes - 1) / STORE_PAGE_BYTES + 1;
}

/* The versions that the kernel holds, from @index on. */
static struct held_extents held_from(unsigned int index)
{
	static struct extent extents[STORE_SLOTS + CONFIG_LOADER_OLD_VERSIONS];
	struct mos_loaded_version version;
	unsigned int count = 0;

	while (mos_loader_version(index++, &version) == 0) {
		const struct image_header *image = version.image;

		if (image)
			extents[count++] =
				(struct extent){flash_page_of(image), pages_for(image->size)};
	}
	return (struct held_extents){extents, count};
}

/* Whether this system has room for the image's tasks, its name and its id. */
static enum verdict check_fit(const struct image_header *image)
{
	struct mos_program *owner;

	if (MOS_REGION_BYTES(loaded_data_bytes(image)) >
	    (uintptr_t)mos_task_memory_end - (uintptr_t)mos_task_memory_start)
		return REFUSED_TOO_MUCH_RAM;
	/* The host spawns by name, and would get the built-in program. */
	if (IS_ENABLED(CONFIG_HOST_COMMANDS) && mos_program_find_name(image->name, &owner) == 0 &&
	    owner->config.entry != loaded_start)
		return REFUSED_NAME_TAKEN;
	if (image_has_id(image) && mos_program_find(image->id, &owner) == 0 &&
	    (owner->config.entry != loaded_start ||
	     memcmp(owner->config.name, image->name, IMAGE_NAME_BYTES)))
		return REFUSED_ID_TAKEN;
	return ACCEPTED;
}

/* At boot, the timer that feeds the watchdog is not running yet. */
static void pace_at_boot(void)
{
	if (IS_ENABLED(CONFIG_WATCHDOG))
		arch_watchdog_feed();
}

/* The kernel may be a new one, with another key or less program memory. */
static enum verdict check_stored(const struct store_entry *entry)
{
	if (!store_contains(&store, entry->extent))
		return REFUSED_OUTSIDE_STORE;

	const struct image_header *image = image_in(entry->extent);
	enum verdict verdict =
		image_check(image, entry->extent.pages * STORE_PAGE_BYTES, pace_at_boot);

	if (verdict)
		return verdict;
	return memcmp(image->name, entry->name, IMAGE_NAME_BYTES) ? REFUSED_CORRUPT
								  : check_fit(image);
}

static void boot_slot(unsigned int slot)
{
	const struct store_entry *entry = &store.directory.entries[slot];
	struct boot_outcome *outcome = &boot_outcomes[slot];

	outcome->verdict = check_stored(entry);
	if (!outcome->verdict)
		versions_install(slot, image_in(entry->extent));
	if (!(entry->flags & ENTRY_STARTS_AT_BOOT))
		return;
	if (!outcome->verdict)
		outcome->spawn_failed = task_spawn(versions_program(slot), NULL, MOS_NO_PARENT) < 0;
	if (outcome->verdict || outcome->spawn_failed) {
		loader_announce_failure(entry->name);
		pace_at_boot();
	}
}

void loader_boot(void)
{
	store_mount(&store, mos_rom_start, flash_page_of(mos_rom_end),
		    flash_page_of(mos_store_end));
	for (unsigned int slot = 0; slot < STORE_SLOTS; slot++)
		if (store.directory.entries[slot].extent.pages)
			boot_slot(slot);
}

/* A task may be spawned while the directory is written, so even an idle version needs a place. */
static enum verdict check_retirement(int slot)
{
	bool full = held_from(STORE_SLOTS).count == CONFIG_LOADER_OLD_VERSIONS;

	return full && store.directory.entries[slot].extent.pages ? REFUSED_TOO_MANY_VERSIONS
								  : ACCEPTED;
}

static enum verdict find_slot(const struct image_header *image, int *slot)
{
	enum verdict verdict = check_fit(image);

	if (verdict)
		return verdict;
	*slot = store_find(&store, image->name);
	if (*slot < 0)
		*slot = store_find_empty(&store);
	return *slot < 0 ? REFUSED_TOO_MANY_PROGRAMS : check_retirement(*slot);
}

/* What the header alone can show is refused before any flash is worn. */
static enum verdict begin(const struct image_header *image, size_t size)
{
	enum verdict verdict =
		size < sizeof(*image) ? REFUSED_CUT_SHORT : image_check_header(image);
	int slot;

	load.extent.pages = 0;
	load.received = 0;
	if (!verdict)
		verdict = find_slot(image, &slot);
	if (!verdict)
		verdict =
			store_allocate(&store, held_from(0), pages_for(image->size), &load.extent);
	return verdict;
}

enum verdict loader_receive(uint32_t offset, const uint32_t page[STORE_PAGE_BYTES / 4], size_t size)
{
	enum verdict verdict = offset ? ACCEPTED : begin((const void *)page, size);

	if (verdict)
		return verdict;
	if (!load.extent.pages || offset != load.received || offset % STORE_PAGE_BYTES)
		return REFUSED_OUT_OF_ORDER;
	if (offset / STORE_PAGE_BYTES >= load.extent.pages)
		return REFUSED_CORRUPT;
	verdict = store_write(&store, load.extent.first + offset / STORE_PAGE_BYTES, page);
	if (verdict)
		load.extent.pages = 0;
	load.received += size;
	return verdict;
}

static enum verdict replace(int slot, const struct store_entry *entry)
{
	enum verdict verdict = store_commit(&store, slot, entry);

	if (!verdict) {
		boot_outcomes[slot] = (struct boot_outcome){0};
		mos_loader_install(slot, entry->extent.pages ? image_in(entry->extent) : NULL);
	}
	return verdict;
}

/* Tasks of the same priority go on during the check, even under a cooperative scheduler. */
static void pace_in_task(void)
{
	mos_task_yield();
}

enum verdict loader_commit(enum boot_mark mark)
{
	struct store_entry entry = {.extent = load.extent};
	const struct image_header *image = image_in(load.extent);
	int slot;

	if (!load.extent.pages)
		return REFUSED_OUT_OF_ORDER;
	load.extent.pages = 0;

	enum verdict verdict = image_check(image, load.received, pace_in_task);

	if (!verdict)
		verdict = image->size == load.received ? find_slot(image, &slot) : REFUSED_CORRUPT;
	if (verdict)
		return verdict;

	memcpy(entry.name, image->name, IMAGE_NAME_BYTES);
	if (mark == BOOT_AS_BEFORE)
		entry.flags = store.directory.entries[slot].flags;
	if (mark == BOOT_MARK || (mark == BOOT_AS_BEFORE && image->flags & IMAGE_STARTS_AT_BOOT))
		entry.flags = ENTRY_STARTS_AT_BOOT;
	return replace(slot, &entry);
}

enum verdict loader_remove(const char name[IMAGE_NAME_BYTES])
{
	static const struct store_entry nothing;
	int slot = store_find(&store, name);
	enum verdict verdict = slot < 0 ? REFUSED_NO_SUCH_PROGRAM : check_retirement(slot);

	return verdict ? verdict : replace(slot, &nothing);
}

static void describe_image(const struct mos_loaded_version *version, struct loader_listing *listing)
{
	const struct image_header *image = version->image;

	memcpy(listing->name, image->name, IMAGE_NAME_BYTES);
	listing->version = image->version;
	listing->id = image->id;
	listing->crc = image_trailer(image)->crc;
	listing->address = (uintptr_t)image;
	listing->flash_bytes = pages_for(image->size) * STORE_PAGE_BYTES;
	listing->instances = version->instances;
	if (image_has_id(image))
		listing->flags |= LISTED_HAS_ID;
}

static void describe_entry(unsigned int slot, struct loader_listing *listing)
{
	const struct store_entry *entry = &store.directory.entries[slot];

	memcpy(listing->name, entry->name, IMAGE_NAME_BYTES);
	listing->address = (uintptr_t)image_in(entry->extent);
	listing->flash_bytes = entry->extent.pages * STORE_PAGE_BYTES;
	listing->verdict = boot_outcomes[slot].verdict;
	if (boot_outcomes[slot].spawn_failed)
		listing->flags |= LISTED_FAILED_AT_BOOT;
	if (entry->flags & ENTRY_STARTS_AT_BOOT)
		listing->flags |= LISTED_STARTS_AT_BOOT;
}

enum verdict loader_list(uint32_t *index, struct loader_listing *listing)
{
	struct mos_loaded_version version;

	do {
		memset(listing, 0, sizeof(*listing));
		if (mos_loader_version(*index, &version) < 0)
			return REFUSED_NO_SUCH_PROGRAM;
		if (*index < STORE_SLOTS)
			describe_entry(*index, listing);
		else
			listing->flags = LISTED_OLD;
		if (version.image)
			describe_image(&version, listing);
		++*index;
	} while (!listing->flash_bytes);
	return ACCEPTED;
}

enum verdict loader_measure(struct loader_room *room)
{
	struct store_room pages = store_measure(&store, held_from(0));

	room->total_bytes = (store.ring_page - store.first_page) * STORE_PAGE_BYTES;
	room->free_bytes = pages.free_pages * STORE_PAGE_BYTES;
	room->largest_bytes = pages.longest_run * STORE_PAGE_BYTES;
	return store.foreign ? REFUSED_LAYOUT : ACCEPTED;
}
