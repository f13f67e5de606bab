/* The peripheral DMA controller: a channel for each direction of a peripheral. */
#ifndef CHIP_PDC_H
#define CHIP_PDC_H

#include "chip/bus.h"

struct pdc_channel {
	uint32_t pointer, count, next_pointer, next_count;
	bool enabled;
	bool ended; /* the count has reached 0 since it or the next count was written */
};

struct pdc {
	struct pdc_channel receive, transmit;
};

/* @offset counts from the base of the peripheral. */
bool pdc_read(const struct pdc *pdc, uint32_t offset, uint32_t *value);
bool pdc_write(struct pdc *pdc, uint32_t offset, uint32_t value);

/* Only while pdc_is_ready(). */
uint8_t pdc_fetch(struct pdc_channel *channel);
void pdc_store(struct pdc_channel *channel, uint8_t byte);

static inline bool pdc_is_ready(const struct pdc_channel *channel)
{
	return channel->enabled && channel->count;
}

static inline bool pdc_has_ended(const struct pdc_channel *channel)
{
	return channel->ended || !channel->count;
}

#endif
