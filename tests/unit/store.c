/*
 * The loader's store, on a flash that can lose power at any byte of a page write and can wear out.
 *
 * Sources: kernel/loader/store.c
 */
#include "kernel/loader/store.h"
#include "check.h"
#include "kernel/lib/crc32.h"

#include <mos/private/loader.h>
#include <setjmp.h>
#include <string.h>

#define PAGE STORE_PAGE_BYTES
#define FIRST_PAGE 512
#define END_PAGE 1024
#define RING_PAGE (END_PAGE - STORE_RING_PAGES)
#define IMAGE_PAGES (RING_PAGE - FIRST_PAGE)
#define STEPS_PER_WRITE (2 * PAGE) /* each byte is erased, and then each is programmed */
#define NOTHING_HELD ((struct held_extents){0})

static _Alignas(4) char flash[END_PAGE][PAGE];
static unsigned int wear[END_PAGE];
static bool worn_out[END_PAGE];
static long steps_left = -1;
static jmp_buf power_cut;
static struct store store;

int mos_loader_write_page(unsigned int page, const void *words)
{
	CHECK(page >= FIRST_PAGE && page < END_PAGE);
	wear[page]++;
	if (steps_left >= 0 && steps_left <= STEPS_PER_WRITE) {
		memset(flash[page], 0xff, steps_left < PAGE ? steps_left : PAGE);
		memcpy(flash[page], words, steps_left < PAGE ? 0 : steps_left - PAGE);
		steps_left = -1;
		longjmp(power_cut, 1);
	}
	steps_left -= steps_left < 0 ? 0 : STEPS_PER_WRITE + 1;
	memcpy(flash[page], words, PAGE);
	flash[page][100] ^= worn_out[page];
	return 0;
}

static void reboot(void)
{
	store_mount(&store, flash[0], FIRST_PAGE, END_PAGE);
}

static void start_blank(void)
{
	memset(flash, 0xff, sizeof(flash));
	reboot();
}

/* Every page of a program holds its version and its own place in the program. */
static void fill(uint32_t words[PAGE / 4], uint32_t version, unsigned int place)
{
	for (unsigned int i = 0; i < PAGE / 4; i++)
		words[i] = i % 2 ? place : version;
}

static enum verdict load(char letter, uint32_t version, unsigned int pages,
			 struct held_extents held)
{
	struct store_entry entry = {.name = {letter}, .flags = version};
	enum verdict verdict = store_allocate(&store, held, pages, &entry.extent);
	int slot = store_find(&store, entry.name);
	uint32_t words[PAGE / 4];

	for (unsigned int i = 0; i < pages && !verdict; i++) {
		fill(words, version, i);
		verdict = store_write(&store, entry.extent.first + i, words);
	}
	return verdict ?: store_commit(&store, slot < 0 ? store_find_empty(&store) : slot, &entry);
}

static const struct store_entry *entry_of(char letter)
{
	int slot = store_find(&store, (char[IMAGE_NAME_BYTES]){letter});

	return slot < 0 ? NULL : &store.directory.entries[slot];
}

static enum verdict drop(char letter)
{
	return store_commit(&store, entry_of(letter) - store.directory.entries,
			    &(struct store_entry){0});
}

static void check_whole(struct extent extent, uint32_t version)
{
	uint32_t words[PAGE / 4];

	for (unsigned int i = 0; i < extent.pages; i++) {
		fill(words, version, i);
		CHECK(!memcmp(flash[extent.first + i], words, PAGE));
	}
}

/* Return: the version of a program, which is checked to be whole, or 0 if there is none. */
static uint32_t version_of(char letter)
{
	const struct store_entry *entry = entry_of(letter);

	if (entry)
		check_whole(entry->extent, entry->flags);
	return entry ? entry->flags : 0;
}

static unsigned int free_pages(void)
{
	return store_measure(&store, NOTHING_HELD).free_pages;
}

/* Return: whether the change of program 'a' to @version, or its removal for 0, ran to its end. */
static bool change_until_cut(uint32_t version, long steps)
{
	steps_left = steps;
	if (setjmp(power_cut))
		return false;
	CHECK_EQ(version ? load('a', version, 3, NOTHING_HELD) : drop('a'), ACCEPTED);
	steps_left = -1;
	return true;
}

/* Leaves the change made. */
static void cut_at_every_step(uint32_t version)
{
	static char before[END_PAGE][PAGE];
	uint32_t old = version_of('a'), bystander = version_of('b');
	unsigned int bystander_pages = bystander ? entry_of('b')->extent.pages : 0;
	long steps = 0;

	memcpy(before, flash, sizeof(flash));
	for (; !change_until_cut(version, steps); steps++) {
		reboot();

		uint32_t found = version_of('a');

		CHECK(found == old || found == version);
		CHECK_EQ(version_of('b'), bystander);
		CHECK_EQ(free_pages(), IMAGE_PAGES - bystander_pages - (found ? 3 : 0));
		if (found != version) /* the next attempt must get over whatever was left */
			CHECK(change_until_cut(version, -1));
		CHECK_EQ(version_of('a'), version);
		memcpy(flash[FIRST_PAGE], before[FIRST_PAGE], (END_PAGE - FIRST_PAGE) * PAGE);
		reboot();
	}
	CHECK_EQ(steps, (version ? 4 : 1) * (STEPS_PER_WRITE + 1));
	reboot();
	CHECK_EQ(version_of('a'), version);
}

TEST(a_power_cut_at_any_byte_of_the_first_load_loses_nothing)
{
	start_blank();
	cut_at_every_step(1);
}

TEST(a_power_cut_at_any_byte_of_an_update_or_a_removal_loses_nothing)
{
	start_blank();
	CHECK_EQ(load('b', 7, 2, NOTHING_HELD), ACCEPTED);
	/* Up to the end of the ring, so that the cuts fall on old directories as it wraps. */
	for (uint32_t version = 1; version < 2 * STORE_RING_PAGES; version++)
		CHECK_EQ(load('a', version, 3, NOTHING_HELD), ACCEPTED);
	cut_at_every_step(100);
	cut_at_every_step(0);
}

TEST(a_thousand_updates_leak_nothing_and_spread_their_writes)
{
	const unsigned int updates = 1000, pages = 32;
	struct extent running = {0};

	start_blank();
	CHECK_EQ(load('b', 7, 10, NOTHING_HELD), ACCEPTED);
	for (uint32_t version = 1; version <= updates; version++) {
		CHECK_EQ(load('a', version, pages, (struct held_extents){&running, 1}), ACCEPTED);
		check_whole(running, 1);
		if (version == 1) /* it goes on running for many rounds of the store */
			running = entry_of('a')->extent;
		if (version == 100)
			running.pages = 0;
		reboot();
		CHECK_EQ(version_of('a'), version);
		CHECK_EQ(free_pages(), IMAGE_PAGES - 10 - pages);
	}
	CHECK_EQ(version_of('b'), 7);
	for (unsigned int page = FIRST_PAGE; page < END_PAGE; page++)
		CHECK(wear[page] <= (page < RING_PAGE ? updates * pages / IMAGE_PAGES * 5 / 4
						      : updates / STORE_RING_PAGES + 1));
}

TEST(what_does_not_fit_is_refused_and_what_just_fits_is_not)
{
	start_blank();
	CHECK_EQ(load('a', 1, IMAGE_PAGES + 1, NOTHING_HELD), REFUSED_TOO_LARGE);
	CHECK_EQ(load('a', 1, 5, NOTHING_HELD), ACCEPTED);
	CHECK_EQ(drop('a'), ACCEPTED);
	CHECK_EQ(load('a', 2, IMAGE_PAGES, NOTHING_HELD), ACCEPTED);
	CHECK_EQ(load('a', 3, 1, NOTHING_HELD), REFUSED_TOO_LARGE);
	CHECK_EQ(version_of('a'), 2);
}

TEST(a_lone_program_of_up_to_half_the_store_can_always_be_updated)
{
	struct extent abandoned;

	for (unsigned int pages = IMAGE_PAGES / 3; pages <= IMAGE_PAGES / 2; pages += 20) {
		for (unsigned int small_versions = 1; small_versions < 32; small_versions++) {
			start_blank();
			for (unsigned int i = 0; i < small_versions; i++)
				CHECK_EQ(load('a', 1, 30, NOTHING_HELD), ACCEPTED);
			if (store_measure(&store, NOTHING_HELD).longest_run < pages)
				continue;
			if (small_versions > 16)
				CHECK_EQ(store_allocate(&store, NOTHING_HELD, pages, &abandoned),
					 ACCEPTED);
			for (uint32_t version = 2; version < 6; version++)
				CHECK_EQ(load('a', version, pages, NOTHING_HELD), ACCEPTED);
			CHECK_EQ(version_of('a'), 5);
		}
	}
}

TEST(a_large_image_gets_past_a_worn_page_at_either_end)
{
	for (unsigned int end = 0; end < 2; end++) {
		start_blank();
		worn_out[FIRST_PAGE] = end;
		worn_out[RING_PAGE - 1] = !end;
		for (uint32_t version = 1; version < 3; version++) {
			if (load('a', version, 200, NOTHING_HELD) == REFUSED_FLASH)
				CHECK_EQ(load('a', version, 200, NOTHING_HELD), ACCEPTED);
			CHECK_EQ(version_of('a'), version);
			CHECK_EQ(drop('a'), ACCEPTED);
		}
	}
}

TEST(worn_pages_are_passed_over)
{
	start_blank();
	worn_out[FIRST_PAGE + 1] = worn_out[RING_PAGE] = true;
	CHECK_EQ(load('a', 1, 3, NOTHING_HELD), REFUSED_FLASH);
	CHECK_EQ(load('a', 1, 3, NOTHING_HELD), ACCEPTED);
	memset(worn_out + RING_PAGE, true, STORE_RING_PAGES);
	CHECK_EQ(load('a', 2, 3, NOTHING_HELD), REFUSED_FLASH);
	reboot();
	CHECK_EQ(version_of('a'), 1);
}

TEST(a_change_that_the_next_boot_would_not_find_is_refused)
{
	start_blank();
	store.directory.sequence = UINT32_MAX - 1;
	CHECK_EQ(load('a', 1, 3, NOTHING_HELD), ACCEPTED);
	CHECK_EQ(load('a', 2, 3, NOTHING_HELD), REFUSED_FLASH);
	reboot();
	CHECK_EQ(version_of('a'), 1);
}

TEST(a_newer_layout_is_left_alone)
{
	struct directory newer = {.magic = STORE_MAGIC, .layout = STORE_LAYOUT + 1};

	start_blank();
	newer.crc = crc32(&newer, offsetof(struct directory, crc));
	memcpy(flash[RING_PAGE + 5], &newer, PAGE);
	reboot();
	CHECK_EQ(load('a', 1, 3, NOTHING_HELD), REFUSED_LAYOUT);
	CHECK_EQ(store_commit(&store, 0, &(struct store_entry){0}), REFUSED_LAYOUT);
	for (unsigned int page = 0; page < END_PAGE; page++)
		CHECK_EQ(wear[page], 0);
}
