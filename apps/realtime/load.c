/* A counting loop, timed against the tick. The time of the tick's own handler is part of it. */
#include "load.h"
#include <mos/mos.h>

#define SAMPLE_TURNS 100000
#define SAMPLE_MS 20

static uint32_t cycles_per_ms;
static uint32_t sample_us;

static __attribute__((noipa)) void count_to(uint32_t turns)
{
	for (volatile uint32_t turn = 0; turn < turns; turn++)
		continue;
}

void load_calibrate(void)
{
	mos_task_sleep(1);

	uint32_t start = mos_time_cycles();

	mos_task_sleep(MOS_MS(SAMPLE_MS));
	cycles_per_ms = (mos_time_cycles() - start) / SAMPLE_MS;

	start = mos_time_cycles();
	count_to(SAMPLE_TURNS);
	sample_us = load_cycles_to_us(mos_time_cycles() - start);
}

void load_compute(uint32_t us)
{
	count_to((uint32_t)((uint64_t)us * SAMPLE_TURNS / sample_us));
}

uint32_t load_cycles_to_us(uint32_t cycles)
{
	return (uint32_t)((uint64_t)cycles * 1000 / cycles_per_ms);
}
