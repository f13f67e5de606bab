/*
 * The loader as a whole, on a small flash. A case is a series of raw requests, uploads, tasks that
 * start and end, resets, worn pages and damage to the flash. No write may touch what is in use, a
 * refusal changes nothing, and what was accepted is what the next boot finds.
 */
#include "programs.h"
#include "seal.h"

#define PAGE 256
#define KERNEL_PAGES 2
#define FLASH_PAGES (KERNEL_PAGES + 30 + 32)
#define TASK_MEMORY_BYTES 4096

static _Alignas(PAGE) char flash[FLASH_PAGES * PAGE];

#define mos_rom_start flash
#define mos_rom_end (flash + KERNEL_PAGES * PAGE)
#define mos_store_end (flash + sizeof(flash))
#define mos_task_memory_start 0
#define mos_task_memory_end TASK_MEMORY_BYTES

#include "kernel/loader/loader.c"
#include "kernel/loader/requests.c"
#include "kernel/loader/start.c"
#include "kernel/loader/store.c"
#include "kernel/loader/versions.c"
#include "loader_kernel.h"

enum step {
	RAW_REQUEST,
	UPLOAD,
	START_TASK,
	END_TASK,
	RESET,
	WEAR,
	DAMAGE,
	STEP_KINDS
};

extern const struct mos_request_handler mos_requests_start[], mos_requests_end[];

static bool damaged;

static bool has_entries(const struct store *other)
{
	return !memcmp(store.directory.entries, other->directory.entries,
		       sizeof(store.directory.entries));
}

static enum verdict ask(unsigned int kind, const void *data, size_t size)
{
	const struct mos_request_handler *handler = mos_requests_start;
	uint32_t answer[MOS_REPLY_BYTES / 4];
	struct mos_request request = {.data = data, .size = size, .reply = answer};
	struct store before = store, next_boot;
	struct version versions_before[ARRAY_SIZE(versions)];

	memcpy(versions_before, versions, sizeof(versions));
	while (handler->kind != kind)
		REQUIRE(++handler != mos_requests_end);

	enum verdict verdict = handler->function(&request);

	REQUIRE(request.reply_size <= sizeof(answer));
	if (verdict || (kind != REQUEST_COMMIT && kind != REQUEST_REMOVE)) {
		REQUIRE(has_entries(&before));
		REQUIRE(!memcmp(versions_before, versions, sizeof(versions)));
	}
	if (ring_written) {
		store_mount(&next_boot, flash, KERNEL_PAGES, FLASH_PAGES);
		REQUIRE(has_entries(&next_boot));
		ring_written = false;
	}
	return verdict;
}

static void send_raw_request(void)
{
	unsigned int kind = REQUEST_PAGE + input_byte() % (REQUEST_ROOM - REQUEST_PAGE + 1);
	size_t size = input_halfword() % (MOS_REQUEST_BYTES + 1);
	void *data = input_block(size);

	ask(kind, data, size);
	free(data);
}

/* A sound image, but for one byte of the header that the case may change. */
static struct image_header *make_image(size_t size)
{
	struct image_header *image = calloc(size, 1);
	uint32_t end = size - sizeof(struct image_trailer);

	REQUIRE(image);
	*image = (struct image_header){
		.magic = IMAGE_MAGIC,
		.format = IMAGE_FORMAT,
		.call_version = MOS_CALL_VERSION,
		.chip = CONFIG_LOADER_CHIP,
		.size = size,
		.data_bytes = MOS_MIN_DATA_BYTES,
		.entry = sizeof(*image),
		.data_offset = end,
		.relocations_offset = end,
		.tick_hz = CONFIG_TICK_HZ,
	};
	for (unsigned int i = 0; i < 4; i++)
		image->name[i] = input_byte();
	image->id = input_byte();
	image->flags = input_byte() % 4;

	uint8_t *changed = (uint8_t *)image + input_byte() % sizeof(*image);

	*changed ^= input_byte();
	seal(image, size);
	return image;
}

static void upload(void)
{
	size_t size = 104 + input_byte() * 16;
	struct image_header *image = make_image(size);
	uint32_t mark = input_byte() % 4, page[1 + PAGE / 4];
	enum verdict verdict = ACCEPTED;

	for (page[0] = 0; page[0] < size && !verdict; page[0] += PAGE) {
		size_t count = size - page[0] < PAGE ? size - page[0] : PAGE;

		memcpy(page + 1, (char *)image + page[0], count);
		verdict = ask(REQUEST_PAGE, page, 4 + count);
	}
	if (!verdict && ask(REQUEST_COMMIT, &mark, sizeof(mark)) == ACCEPTED) {
		int slot = store_find(&store, image->name);

		REQUIRE(slot >= 0 && !memcmp(versions[slot].image, image, size));
	}
	free(image);
}

static void boot(void)
{
	unsigned int owed = 0;

	reset_kernel();
	memset(versions, 0, sizeof(versions));
	memset(boot_outcomes, 0, sizeof(boot_outcomes));
	memset(&load, 0, sizeof(load));
	loader_boot();
	for (unsigned int slot = 0; slot < STORE_SLOTS; slot++) {
		const struct store_entry *entry = &store.directory.entries[slot];

		REQUIRE(damaged || !versions[slot].image == !entry->extent.pages);
		owed += entry->extent.pages && entry->flags & ENTRY_STARTS_AT_BOOT &&
			!has_tasks(&versions[slot]);
	}
	REQUIRE(announcements == owed);
}

/* Page 0 stands for the directory in force. It may get a checksum to match. */
static void damage(void)
{
	unsigned int page = input_byte() % FLASH_PAGES ?: store.ring_page + store.turn;
	unsigned int offset = input_byte(), count = input_byte() % 8;
	struct directory *directory = (void *)(flash + page * PAGE);

	while (count--)
		flash[page * PAGE + offset++ % PAGE] = input_byte();
	if (input_byte() % 2)
		directory->crc = checksum(directory);
	damaged = true;
	boot();
}

/* The kernel's list, the listing and the count of free flash all agree with the directory. */
static void check_bookkeeping(void)
{
	unsigned int linked = 0, runnable = 0, used = 0;
	struct loader_listing listing;
	struct loader_room room;

	for (struct mos_program *program = built_in[1].next; program; program = program->next)
		REQUIRE(++linked <= STORE_SLOTS);
	for (uint32_t index = 0; loader_list(&index, &listing) == ACCEPTED;) {
		runnable += !listing.verdict && !(listing.flags & LISTED_OLD);
		used += listing.flash_bytes;
	}
	REQUIRE(linked == runnable);
	REQUIRE(loader_measure(&room) == ACCEPTED || store.foreign);
	REQUIRE(damaged || used + room.free_bytes == room.total_bytes);
}

static void take_step(void)
{
	unsigned int slot;

	switch (input_byte() % STEP_KINDS) {
	case RAW_REQUEST:
		send_raw_request();
		break;
	case UPLOAD:
		upload();
		break;
	case START_TASK:
		slot = input_byte() % STORE_SLOTS;
		if (versions[slot].image)
			task_spawn(versions_program(slot), NULL, MOS_NO_PARENT);
		break;
	case END_TASK:
		task_slots[input_byte() % TASK_SLOTS] = NULL;
		break;
	case RESET:
		boot();
		break;
	case WEAR:
		slot = input_byte();
		for (unsigned int count = input_byte() % FLASH_PAGES; count; count--)
			worn[slot++ % FLASH_PAGES] = true;
		break;
	default:
		damage();
	}
}

static void run_case(void)
{
	memset(flash, 0xff, sizeof(flash));
	memset(worn, 0, sizeof(worn));
	damaged = false;
	boot();
	while (input.left)
		take_step();
	check_bookkeeping();
}
