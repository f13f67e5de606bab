/* Counts its argument's worth of steps, in every kind of static data that needs relocating. */
#include <mos/mos.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

unsigned int steps;
unsigned int *place = &steps;
unsigned long long total = 5000000000ull;
const char *words[] = {"even", "odd"};

static void step(void)
{
	total += ++*place;
}

void (*stepper)(void) = step;

static void count(void *limit)
{
	static char line[64];
	char *label = malloc(8);

	strcpy(label, "counter");
	do {
		stepper();
		snprintf(line, sizeof(line), "%s v%d task %d step %u %s %llu", label, VERSION,
			 mos_task_self(), steps, words[steps % 2], total / (steps + 1));
		puts(line);
		mos_task_sleep(MOS_MS(200));
	} while (steps < (uintptr_t)limit);
	free(label);
}

MOS_PROGRAM_DEFINE(counter, count, 2, 1536, .id = 42);
