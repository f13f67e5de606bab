#include "kernel/loader/store.h"
#include "kernel/lib/crc32.h"

#include <mos/private/loader.h>
#include <string.h>

_Static_assert(sizeof(struct directory) == STORE_PAGE_BYTES, "a directory is one page");

static const void *page_at(const struct store *store, unsigned int page)
{
	return store->flash + page * STORE_PAGE_BYTES;
}

static uint32_t checksum(const struct directory *directory)
{
	return crc32(directory, offsetof(struct directory, crc));
}

void store_mount(struct store *store, const char *flash, unsigned int first_page,
		 unsigned int end_page)
{
	memset(store, 0, sizeof(*store));
	store->flash = flash;
	store->first_page = first_page;
	store->ring_page = end_page - STORE_RING_PAGES;
	store->turn = STORE_RING_PAGES - 1;

	for (unsigned int turn = 0; turn < STORE_RING_PAGES; turn++) {
		const struct directory *found = page_at(store, store->ring_page + turn);

		if (found->magic != STORE_MAGIC || found->crc != checksum(found))
			continue;
		if (found->layout != STORE_LAYOUT) {
			store->foreign = true;
		} else if (found->sequence > store->directory.sequence) {
			store->directory = *found;
			store->turn = turn;
		}
	}
	if (store->foreign)
		memset(&store->directory, 0, sizeof(store->directory));
}

bool store_contains(const struct store *store, struct extent extent)
{
	return extent.first >= store->first_page && extent.first + extent.pages <= store->ring_page;
}

int store_find(const struct store *store, const char name[IMAGE_NAME_BYTES])
{
	for (int slot = 0; slot < STORE_SLOTS; slot++) {
		const struct store_entry *entry = &store->directory.entries[slot];

		if (entry->extent.pages && !memcmp(entry->name, name, IMAGE_NAME_BYTES))
			return slot;
	}
	return -1;
}

int store_find_empty(const struct store *store)
{
	for (int slot = 0; slot < STORE_SLOTS; slot++)
		if (!store->directory.entries[slot].extent.pages)
			return slot;
	return -1;
}

static bool covers(struct extent extent, unsigned int page)
{
	return page - extent.first < extent.pages;
}

static bool is_free(const struct store *store, struct held_extents held, unsigned int page)
{
	for (unsigned int slot = 0; slot < STORE_SLOTS; slot++)
		if (covers(store->directory.entries[slot].extent, page))
			return false;
	for (unsigned int i = 0; i < held.count; i++)
		if (covers(held.extents[i], page))
			return false;
	return true;
}

struct store_room store_measure(const struct store *store, struct held_extents held)
{
	struct store_room room = {0};
	unsigned int run = 0;

	for (unsigned int page = store->first_page; page < store->ring_page; page++) {
		run = is_free(store, held, page) ? run + 1 : 0;
		room.free_pages += run != 0;
		if (run > room.longest_run)
			room.longest_run = run;
	}
	return room;
}

/* Leaves *@extent alone if there is no such run. */
static bool find_run(const struct store *store, struct held_extents held, unsigned int from,
		     uint32_t pages, struct extent *extent)
{
	unsigned int run = 0;

	for (unsigned int page = from; page < store->ring_page; page++) {
		run = is_free(store, held, page) ? run + 1 : 0;
		if (run == pages) {
			*extent = (struct extent){.first = page + 1 - run, .pages = run};
			return true;
		}
	}
	return false;
}

/*
 * Each search goes on from the end of the last, so the free pages are written in turn. But in the
 * middle, an image of over a third of the store could leave no room for its own update, so that
 * takes the two ends in turn. Return: where to look for a better place than @lowest.
 */
static unsigned int search_start(const struct store *store, struct extent lowest)
{
	unsigned int cursor = store->directory.cursor;
	unsigned int highest = store->ring_page - lowest.pages;

	if (lowest.pages <= (store->ring_page - store->first_page) / 3)
		return cursor > lowest.first ? cursor : lowest.first;
	return lowest.first == store->first_page && cursor > highest ? lowest.first : highest;
}

enum verdict store_allocate(struct store *store, struct held_extents held, uint32_t pages,
			    struct extent *extent)
{
	if (store->foreign)
		return REFUSED_LAYOUT;
	if (!find_run(store, held, store->first_page, pages, extent))
		return REFUSED_TOO_LARGE;
	find_run(store, held, search_start(store, *extent), pages, extent);
	store->directory.cursor = extent->first + extent->pages;
	return ACCEPTED;
}

enum verdict store_write(const struct store *store, unsigned int page, const void *words)
{
	/* What counts is what the page holds, whatever the controller reported. */
	mos_loader_write_page(page, words);
	return memcmp(page_at(store, page), words, STORE_PAGE_BYTES) ? REFUSED_FLASH : ACCEPTED;
}

enum verdict store_commit(struct store *store, unsigned int slot, const struct store_entry *entry)
{
	struct directory next = store->directory;

	if (store->foreign)
		return REFUSED_LAYOUT;
	if (next.sequence == UINT32_MAX) /* by damage alone: the flash wears out long before */
		return REFUSED_FLASH;
	next.magic = STORE_MAGIC;
	next.layout = STORE_LAYOUT;
	next.sequence++;
	next.entries[slot] = *entry;
	next.crc = checksum(&next);

	/* A worn page is passed over, but the turn never comes round to the directory in force. */
	for (unsigned int step = 1; step < STORE_RING_PAGES; step++) {
		unsigned int turn = (store->turn + step) % STORE_RING_PAGES;

		if (store_write(store, store->ring_page + turn, &next) == ACCEPTED) {
			store->directory = next;
			store->turn = turn;
			return ACCEPTED;
		}
	}
	return REFUSED_FLASH;
}
