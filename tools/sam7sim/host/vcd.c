#include "host/vcd.h"

#include <inttypes.h>

#include "chip/pio.h"
#include "core/timeline.h"
#include "host/files.h"

#define FIRST_CODE 'A'

static FILE *file;
static const char *file_path;
static uint64_t last_stamp = NEVER;

static void stamp(void)
{
	uint64_t now = timeline_now() / NANOSECOND;

	if (now != last_stamp)
		fprintf(file, "#%" PRIu64 "\n", now);
	last_stamp = now;
}

static void record(uint32_t levels, uint32_t changed)
{
	stamp();
	for (unsigned pin = 0; pin < PIN_COUNT; pin++)
		if (changed & BIT(pin))
			fprintf(file, "%u%c\n", field(levels, pin, pin), FIRST_CODE + pin);
}

void vcd_open(const char *path)
{
	file = file_create(file_path = path);
	fputs("$timescale 1 ns $end\n$scope module sam7 $end\n", file);
	for (unsigned pin = 0; pin < PIN_COUNT; pin++)
		fprintf(file, "$var wire 1 %c PA%u $end\n", FIRST_CODE + pin, pin);
	fputs("$upscope $end\n$enddefinitions $end\n", file);
	pio_observe(record);
}

void vcd_close(void)
{
	if (!file)
		return;
	stamp();
	file_close(file, file_path);
}
