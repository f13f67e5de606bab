/* Busy images for `make speed`: calls, loads, stores and branches under a 10 kHz interrupt. */
#include "board.h"

#define ITEMS 64

static uint32_t items[ITEMS];
static volatile uint32_t ticks;

static void tick(void)
{
	ticks += PIT(PIT_PIVR) >> 20;
}

static WHERE void insert(uint32_t count, uint32_t item)
{
	for (; count && items[count - 1] > item; count--)
		items[count] = items[count - 1];
	items[count] = item;
}

static WHERE void sort_for_ever(void)
{
	for (uint32_t seed = 1;;) {
		for (uint32_t count = 0; count < ITEMS; count++) {
			seed = seed * 1664525 + 1013904223;
			set_control(ALL_MASKED);
			insert(count, seed);
			set_control(ALL_OPEN);
		}
	}
}

CASE(busy)
{
	WDT(WDT_MR) = BIT(15);
	attach(1, 0, tick);
	PIT(PIT_MR) = PIT_ON | PIT_INTERRUPTS | 299;
	sort_for_ever();
}
