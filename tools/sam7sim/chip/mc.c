#include "chip/mc.h"

enum {
	RCR = 0x0,
	ASR = 0x4,
	AASR = 0x8
};

#define RCR_TOGGLE BIT(0)
#define ASR_UNDEFINED BIT(0)
#define ASR_MISALIGNED BIT(1)
#define ASR_BY_CORE BIT(17)
#define ASR_EARLIER_BY_CORE BIT(25)

static struct mc {
	uint32_t status, address;
	bool unread;
} mc;

void mc_record_abort(uint32_t address, unsigned size, enum access access)
{
	mc.status = ASR_BY_CORE | access << 10 | size / 2 << 8;
	if (!mc_is_defined(address) || access == ACCESS_FETCH)
		mc.status |= ASR_UNDEFINED;
	if (address & (size - 1))
		mc.status |= ASR_MISALIGNED;
	if (mc.unread)
		mc.status |= ASR_EARLIER_BY_CORE;
	mc.address = address;
	mc.unread = true;
}

static bool mc_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	if (offset != ASR)
		return offset == AASR && answer(value, mc.address);
	*value = mc.status;
	mc.status &= ~ASR_EARLIER_BY_CORE;
	mc.unread = false;
	return true;
}

static bool mc_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == RCR && (value & RCR_TOGGLE))
		memory_set_remap(!memory.remapped);
	return offset == RCR;
}

static void mc_reset(unsigned unit)
{
	mc = (struct mc){0};
	memory_set_remap(false);
}

const struct block mc_block = {"MC", 0xffffff00, 0x60, 0, 0, mc_read, mc_write, mc_reset};
