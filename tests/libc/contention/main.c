/* One task does nothing but allocate, while ticks hand the CPU to another that prints. */
#include <mos/mos.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define BLOCKS 4
#define LINES 100

static volatile bool printed;
static volatile unsigned rounds, damaged;

static void churn(void *unused)
{
	unsigned char *held[BLOCKS] = {NULL};

	(void)unused;
	for (; !printed; rounds++) {
		unsigned slot = rounds % BLOCKS;

		if (held[slot] && (held[slot][0] != slot || held[slot][7] != slot))
			damaged++;
		free(held[slot]);
		held[slot] = malloc(8 + rounds % 32);
		if (held[slot])
			memset(held[slot], (int)slot, 8);
		else
			damaged++;
	}
	for (int slot = 0; slot < BLOCKS; slot++)
		free(held[slot]);
}

MOS_PROGRAM_DEFINE(churner, churn, 1, 512);

static void print_lines(void *unused)
{
	struct mos_heap_usage before, after;

	(void)unused;
	mos_heap_measure(&before);
	mos_task_spawn(&churner, NULL);
	for (int line = 0; line < LINES; line++) {
		mos_task_sleep(2);
		printf("line %d\n", line);

		void *volatile block = malloc(16);

		free(block);
	}
	printed = true;
	mos_task_sleep(MOS_MS(10));
	mos_heap_measure(&after);
	printf("busy %d damaged %u unchanged %d\ndone\n", rounds > 2 * LINES, damaged,
	       before.free_bytes == after.free_bytes && before.free_chunks == after.free_chunks);
}

MOS_PROGRAM_DEFINE(printer, print_lines, 2, 512);

void mos_root(void)
{
	mos_task_spawn(&printer, NULL);
}
