#include "host/profile.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/cpu.h"
#include "core/memory.h"
#include "core/stop.h"
#include "core/timeline.h"
#include "host/files.h"
#include "host/masking.h"
#include "host/parse.h"
#include "host/symbols.h"

#define PLACES ((FLASH_SIZE + SRAM_SIZE) / 2)
#define MAX_KEY_VALUES 4096

struct tally {
	uint64_t cycles, count;
	uint32_t label; /* an address, or a value of the key */
};

static FILE *file;
static const char *file_path, *key_name;
static uint32_t key_address;
static struct tally places[PLACES], key_values[MAX_KEY_VALUES];
static size_t key_value_count;
static uint64_t charged_until, idle_until, busy_cycles, idle_cycles;

static uint32_t address_of_key(const char *key)
{
	size_t name_length = strcspn(key, "+");
	char *name = strndup(key, name_length);
	uint64_t number, offset = 0;
	uint32_t address;

	if (name && parse_number(name, MEMORY_END, &number))
		address = number;
	else if (!name || !symbols_find(name, &address))
		fatal("--profile-by: the image has no symbol '%.*s'", (int)name_length, key);
	free(name);
	if ((key[name_length] && !parse_number(key + name_length + 1, MEMORY_END, &offset)) ||
	    address + offset >= MEMORY_END || (address + offset) % 4)
		fatal("--profile-by: '%s' is not the address of a word in memory", key);
	return address + offset;
}

void profile_open(const char *path, const char *key)
{
	key_name = key;
	if (key)
		key_address = address_of_key(key);
	file = file_create(file_path = path);
}

void profile_run(bool running)
{
	if (cpu.watchers & WATCH_PROFILE)
		profile_charge(cpu.pc);
	charged_until = timeline.cycles;
	idle_until = cpu.idle_cycles;
	cpu_set_watcher(WATCH_PROFILE, running);
}

static struct tally *place_of(uint32_t address)
{
	uint32_t first_copy = memory_canonical(address);
	uint32_t offset = first_copy % WINDOW_SIZE + (memory_is_flash(address) ? 0 : FLASH_SIZE);

	places[offset / 2].label = first_copy;
	return &places[offset / 2];
}

/* Values beyond the size of the table share its last entry. */
static void charge_key(uint64_t cycles)
{
	static struct tally *last = key_values;
	uint32_t value = memory_load(key_address, 4);

	if (!last->count || last->label != value) {
		for (last = key_values; last->count && last->label != value; last++)
			if (last == &key_values[MAX_KEY_VALUES - 1])
				break;
		key_value_count += !last->count;
		last->label = value;
		last->count++;
	}
	last->cycles += cycles;
}

void profile_charge(uint32_t address)
{
	uint64_t idle = cpu.idle_cycles - idle_until;
	uint64_t until = MAX(timeline.cycles, charged_until + idle);
	uint64_t busy = until - charged_until - idle;

	place_of(address)->cycles += busy;
	if (key_name)
		charge_key(busy + idle);
	busy_cycles += busy;
	idle_cycles += idle;
	charged_until = until;
	idle_until = cpu.idle_cycles;
}

void profile_count(uint32_t address)
{
	place_of(address)->count++;
}

static int by_cycles(const void *left, const void *right)
{
	const struct tally *a = left, *b = right;

	if (a->cycles != b->cycles)
		return a->cycles > b->cycles ? -1 : 1;
	return a->label < b->label ? -1 : 1;
}

static void print_tally(const struct tally *tally, uint64_t total)
{
	fprintf(file, "%12" PRIu64 " %7.2f %12" PRIu64 "  ", tally->cycles,
		total ? 100.0 * tally->cycles / total : 0, tally->count);
}

static void print_heading(const char *title, const char *count, const char *label)
{
	fprintf(file, "\n[%s]\n%12s %7s %12s  %s\n", title, "cycles", "%", count, label);
}

/* A function's count is that of the first of its instructions that ran. */
static void print_functions(void)
{
	struct tally *functions = resize(NULL, PLACES, sizeof(*functions));
	const char *last_name = NULL;
	size_t count = 0;

	for (const struct tally *place = places; place < places + PLACES; place++) {
		const char *name;

		if (!place->cycles)
			continue;
		name = symbols_name(place->label);
		if (name == last_name)
			functions[count - 1].cycles += place->cycles;
		else
			functions[count++] = *place;
		last_name = name;
	}
	qsort(functions, count, sizeof(*functions), by_cycles);
	print_heading("functions", "entries", "function");
	for (size_t i = 0; i < count; i++) {
		print_tally(&functions[i], busy_cycles);
		fprintf(file, "%s\n", symbols_name(functions[i].label));
	}
	free(functions);
}

static void print_key_values(void)
{
	qsort(key_values, key_value_count, sizeof(*key_values), by_cycles);
	print_heading("values", "times", key_name);
	for (size_t i = 0; i < key_value_count; i++) {
		print_tally(&key_values[i], busy_cycles + idle_cycles);
		fprintf(file, "0x%08x\n", key_values[i].label);
	}
}

static void print_instructions(void)
{
	print_heading("instructions", "runs", "address     place");
	for (const struct tally *place = places; place < places + PLACES; place++) {
		if (!place->cycles)
			continue;
		print_tally(place, busy_cycles);
		fprintf(file, "0x%08x  %s\n", place->label, symbols_describe(place->label));
	}
}

void profile_close(void)
{
	const struct masked_stretch *masked = &masking_longest_profiled;

	if (!file)
		return;
	profile_run(false);
	fprintf(file, "sam7sim-profile 1\nbusy cycles: %" PRIu64 "\nidle cycles: %" PRIu64 "\n",
		busy_cycles, idle_cycles);
	fprintf(file, "longest with IRQ masked: %" PRIu64 " cycles\n", masked->cycles);
	if (masked->cycles) {
		fprintf(file, "  from %s\n", symbols_describe(masked->start_pc));
		fprintf(file, "  to %s\n", symbols_describe(masked->end_pc));
	}
	print_functions();
	if (key_name)
		print_key_values();
	print_instructions();
	file_close(file, file_path);
}
