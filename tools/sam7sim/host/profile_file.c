#include "host/profile_file.h"

#include <inttypes.h>
#include <stdlib.h>

#include "core/masking.h"
#include "core/memory.h"
#include "core/profile.h"
#include "core/stop.h"
#include "host/files.h"
#include "host/parse.h"
#include "host/symbols.h"

static FILE *file;
static const char *file_path, *key_name;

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

void profile_file_open(const char *path, const char *key)
{
	key_name = key;
	if (key)
		profile_by(address_of_key(key));
	file = file_create(file_path = path);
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
	struct tally *functions = resize(NULL, PROFILE_PLACES, sizeof(*functions));
	const char *last_name = NULL;
	size_t count = 0;

	for (const struct tally *place = profile.places; place < profile.places + PROFILE_PLACES;
	     place++) {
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
		print_tally(&functions[i], profile.busy_cycles);
		fprintf(file, "%s\n", symbols_name(functions[i].label));
	}
	free(functions);
}

static void print_key_values(void)
{
	qsort(profile.key_values, profile.key_value_count, sizeof(*profile.key_values), by_cycles);
	print_heading("values", "times", key_name);
	for (size_t i = 0; i < profile.key_value_count; i++) {
		print_tally(&profile.key_values[i], profile.busy_cycles + profile.idle_cycles);
		fprintf(file, "0x%08x\n", profile.key_values[i].label);
	}
}

static void print_instructions(void)
{
	print_heading("instructions", "runs", "address     place");
	for (const struct tally *place = profile.places; place < profile.places + PROFILE_PLACES;
	     place++) {
		if (!place->cycles)
			continue;
		print_tally(place, profile.busy_cycles);
		fprintf(file, "0x%08x  %s\n", place->label, symbols_describe(place->label));
	}
}

void profile_file_close(void)
{
	const struct masked_stretch *masked = &masking_longest_profiled;

	if (!file)
		return;
	profile_run(false);
	fprintf(file, "sam7sim-profile 1\nbusy cycles: %" PRIu64 "\nidle cycles: %" PRIu64 "\n",
		profile.busy_cycles, profile.idle_cycles);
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
