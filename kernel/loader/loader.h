/* What the loader can do. All but loader_boot() run in its task. */
#ifndef KERNEL_LOADER_LOADER_H
#define KERNEL_LOADER_LOADER_H

#include "kernel/loader/store.h"

/* The values of these enums, and these structures, are on the wire. */
enum boot_mark {
	BOOT_AS_BEFORE, /* if the image asks for it, or the previous version was marked */
	BOOT_MARK,
	BOOT_UNMARK,
};

struct loader_listing {
	char name[IMAGE_NAME_BYTES];
	uint32_t version;
	uint32_t id;
	uint32_t crc;
	uint32_t address;
	uint32_t flash_bytes;
	uint16_t instances;
	uint8_t flags;   /* LISTED_* */
	uint8_t verdict; /* why it cannot run, if it cannot */
};

#define LISTED_HAS_ID 0x01
#define LISTED_STARTS_AT_BOOT 0x02
#define LISTED_OLD 0x04
#define LISTED_FAILED_AT_BOOT 0x08 /* there was no room for its task */

struct loader_room {
	uint32_t total_bytes;
	uint32_t free_bytes;
	uint32_t largest_bytes;
};

/* In the kernel, before any task has run: checks the stored programs and starts the marked ones. */
void loader_boot(void);

/* For loader_boot(), from the console's driver: says that a marked program has not started. */
void loader_announce_failure(const char name[IMAGE_NAME_BYTES]);

/* Takes one page of an image, of which @size bytes count. Offset 0 starts a load. */
enum verdict loader_receive(uint32_t offset, const uint32_t page[STORE_PAGE_BYTES / 4],
			    size_t size);

/* Checks what was received and, if it passes, makes it the program of its name. */
enum verdict loader_commit(enum boot_mark mark);

enum verdict loader_remove(const char name[IMAGE_NAME_BYTES]);

/* Describes the first version from *@index on, and moves *@index past it. */
enum verdict loader_list(uint32_t *index, struct loader_listing *listing);

enum verdict loader_measure(struct loader_room *room);

#endif
