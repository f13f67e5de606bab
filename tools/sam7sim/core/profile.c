#include "core/profile.h"

#include "core/cpu.h"
#include "core/timeline.h"

#define NO_KEY UINT32_MAX

struct profile profile;

static uint32_t key_address = NO_KEY;
static uint64_t charged_until, idle_until;

void profile_by(uint32_t address)
{
	key_address = address;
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

	profile.places[offset / 2].label = first_copy;
	return &profile.places[offset / 2];
}

/* Values beyond the size of the table share its last entry. */
static void charge_key(uint64_t cycles)
{
	static struct tally *last = profile.key_values;
	uint32_t value = memory_load(key_address, 4);

	if (!last->count || last->label != value) {
		for (last = profile.key_values; last->count && last->label != value; last++)
			if (last == &profile.key_values[PROFILE_KEY_VALUES - 1])
				break;
		profile.key_value_count += !last->count;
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
	if (key_address != NO_KEY)
		charge_key(busy + idle);
	profile.busy_cycles += busy;
	profile.idle_cycles += idle;
	charged_until = until;
	idle_until = cpu.idle_cycles;
}

void profile_count(uint32_t address)
{
	place_of(address)->count++;
}
