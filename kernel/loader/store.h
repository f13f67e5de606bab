/*
 * Program memory: images in runs of flash pages, and a directory that names them.
 *
 * An image is written to free pages, where it counts for nothing until a new directory names it.
 * A directory is one page with a checksum, and never overwrites the one in force. So a change is
 * one page write, and a power cut leaves it either made or not made.
 */
#ifndef KERNEL_LOADER_STORE_H
#define KERNEL_LOADER_STORE_H

#include "kernel/loader/image.h"

#define STORE_MAGIC 0x44534f4du /* "MOSD" */
#define STORE_LAYOUT 1
#define STORE_PAGE_BYTES 256
#define STORE_RING_PAGES 32 /* the last pages of the store take the directory in turn */
#define STORE_SLOTS 12

#define ENTRY_STARTS_AT_BOOT 0x01

/* Pages count from the start of flash, so a store of another size finds the same images. */
struct extent {
	uint16_t first;
	uint16_t pages; /* 0 if there is nothing */
};

struct store_entry {
	char name[IMAGE_NAME_BYTES];
	struct extent extent;
	uint32_t flags;
};

struct directory {
	uint32_t magic;
	uint16_t layout;
	uint16_t cursor; /* the page at which the search for room starts */
	uint32_t sequence;
	struct store_entry entries[STORE_SLOTS];
	uint32_t crc;
};

struct store {
	struct directory directory; /* the one in force, but for its cursor */
	const char *flash;
	uint16_t first_page;
	uint16_t ring_page;
	uint16_t turn; /* the page of the ring that holds the directory */
	bool foreign;  /* a newer layout was found, which must be left alone */
};

/* Images that may still run, whether or not the directory names them. */
struct held_extents {
	const struct extent *extents;
	unsigned int count;
};

struct store_room {
	uint16_t free_pages;
	uint16_t longest_run;
};

/* Reads the store that lies from @first_page up to @end_page of @flash. It writes nothing. */
void store_mount(struct store *store, const char *flash, unsigned int first_page,
		 unsigned int end_page);

bool store_contains(const struct store *store, struct extent extent);

/* Return: the slot of that name, or -1. */
int store_find(const struct store *store, const char name[IMAGE_NAME_BYTES]);

/* Return: an empty slot, or -1. */
int store_find_empty(const struct store *store);

struct store_room store_measure(const struct store *store, struct held_extents held);

/* Finds @pages free pages in a row. They stay free until an entry names them. */
enum verdict store_allocate(struct store *store, struct held_extents held, uint32_t pages,
			    struct extent *extent);

/* Writes a page and reads it back. */
enum verdict store_write(const struct store *store, unsigned int page, const void *words);

/* Replaces an entry in one step; one without pages empties the slot. */
enum verdict store_commit(struct store *store, unsigned int slot, const struct store_entry *entry);

#endif
