#include "chip/pdc.h"

#include "chip/efc.h"
#include "core/memory.h"
#include "core/stop.h"

/* The registers for transmitting lie 8 bytes after those for receiving. */
enum {
	POINTER = 0x100,
	COUNT = 0x104,
	NEXT_POINTER = 0x110,
	NEXT_COUNT = 0x114,
	PTCR = 0x120,
	PTSR = 0x124,
};

#define TRANSMIT 0x8u
#define ENABLE BIT(0)
#define DISABLE BIT(1)

static void take_next_buffer(struct pdc_channel *channel)
{
	if (channel->count || !channel->next_count)
		return;
	channel->pointer = channel->next_pointer;
	channel->count = channel->next_count;
	channel->next_count = 0;
}

static uint32_t step(struct pdc_channel *channel)
{
	uint32_t address = channel->pointer++;

	if (!--channel->count)
		channel->ended = true;
	take_next_buffer(channel);
	return address;
}

uint8_t pdc_fetch(struct pdc_channel *channel)
{
	uint32_t address = step(channel);

	if (address >= MEMORY_END) {
		violation("the PDC reads 0x%08x, which is not memory", address);
		return 0;
	}
	if (memory_is_flash(address))
		efc_refuse_read(address);
	return memory_load(address, 1);
}

void pdc_store(struct pdc_channel *channel, uint8_t byte)
{
	uint32_t address = step(channel);

	if (address >= MEMORY_END || memory_is_flash(address))
		violation("the PDC writes 0x%08x, which is not SRAM", address);
	else
		memory_store(address, 1, byte);
}

bool pdc_read(const struct pdc *pdc, uint32_t offset, uint32_t *value)
{
	const struct pdc_channel *channel = offset & TRANSMIT ? &pdc->transmit : &pdc->receive;

	if (offset == PTSR)
		return answer(value, pdc->transmit.enabled << 8 | pdc->receive.enabled);
	switch (offset & ~TRANSMIT) {
	case POINTER:
		return answer(value, channel->pointer);
	case COUNT:
		return answer(value, channel->count);
	case NEXT_POINTER:
		return answer(value, channel->next_pointer);
	case NEXT_COUNT:
		return answer(value, channel->next_count);
	default:
		return false;
	}
}

static void control(struct pdc_channel *channel, uint32_t command)
{
	if (command & (ENABLE | DISABLE))
		channel->enabled = !(command & DISABLE);
}

bool pdc_write(struct pdc *pdc, uint32_t offset, uint32_t value)
{
	struct pdc_channel *channel = offset & TRANSMIT ? &pdc->transmit : &pdc->receive;

	if (offset == PTCR) {
		control(&pdc->receive, value);
		control(&pdc->transmit, value >> 8);
		return true;
	}
	switch (offset & ~TRANSMIT) {
	case POINTER:
		channel->pointer = value;
		return true;
	case NEXT_POINTER:
		channel->next_pointer = value;
		return true;
	case COUNT:
		channel->count = field(value, 0, 15);
		break;
	case NEXT_COUNT:
		channel->next_count = field(value, 0, 15);
		break;
	default:
		return false;
	}
	channel->ended = false;
	take_next_buffer(channel);
	return true;
}
