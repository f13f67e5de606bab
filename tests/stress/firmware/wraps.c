/* Starts the plan's counters near their ends, and counts how often each goes round. */
#include "stress.h"

uint32_t microseconds; /* the low half of them, which the plan may name */

static uint32_t last_seen[MAX_COUNTERS];
static uint16_t wraps[MAX_COUNTERS];

void wraps_prepare(void)
{
	for (unsigned int i = 0; i < plan->counter_count; i++) {
		const struct counter *counter = &plan->counters[i];

		if (counter->start && counter->bytes == 1)
			*(volatile uint8_t *)counter->address = (uint8_t)counter->start;
		else if (counter->start)
			*(volatile uint32_t *)counter->address = counter->start;
		last_seen[i] = counter->start;
	}
}

void wraps_watch(void)
{
	microseconds = (uint32_t)mos_time_uptime_us();
	for (unsigned int i = 0; i < plan->counter_count; i++) {
		const struct counter *counter = &plan->counters[i];
		uint32_t value = counter->bytes == 1 ? *(volatile uint8_t *)counter->address
						     : *(volatile uint32_t *)counter->address;

		wraps[i] += value < last_seen[i];
		last_seen[i] = value;
	}
}

void wraps_print(void)
{
	mos_printf("wraps");
	for (unsigned int i = 0; i < plan->counter_count; i++)
		mos_printf(" %u", wraps[i]);
	mos_printf("\n");
}
