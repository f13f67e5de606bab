#include "core/code.h"

#include "core/timeline.h"

/* Each mirror begins at a multiple of this. */
#define SLOT_SIZE SRAM_SIZE

struct span {
	uint32_t start, end;
};

struct insn code_decoded[MEMORY_END / 2];
bool code_executed[MEMORY_END / 2];
bool code_in_sram[SRAM_SIZE / 4];
bool code_is_stale;

static struct slot {
	struct span translated, stale;
} slots[MEMORY_END / SLOT_SIZE];

static void widen(struct span *span, uint32_t start, uint32_t end)
{
	span->start = span->end ? MIN(span->start, start) : start;
	span->end = MAX(span->end, end);
}

static void outdate(uint32_t start, uint32_t end)
{
	for (unsigned i = start / SLOT_SIZE; i * SLOT_SIZE < end; i++) {
		struct slot *slot = &slots[i];
		uint32_t from = MAX(start, slot->translated.start);
		uint32_t to = MIN(end, slot->translated.end);

		if (from < to) {
			widen(&slot->stale, from, to);
			code_is_stale = true;
			timeline_alert();
		}
	}
}

void code_translated(uint32_t address, unsigned size)
{
	struct insn *insn = &code_decoded[address / 2];
	uint32_t opcode = memory_load(address, size);
	bool thumb = size == 2;

	/* There is one entry for both instruction sets, so the other translation has to go. */
	if (insn->valid && insn->thumb != thumb)
		outdate(address, address + size);

	*insn = thumb ? decode_thumb(opcode) : decode_arm(opcode);
	insn->valid = true;
	insn->thumb = thumb;
	insn->in_flash = memory_is_flash(address);
	insn->fetch_mask = insn->in_flash && !thumb ? UINT8_MAX : 0;
	if (!insn->in_flash)
		code_in_sram[address % SRAM_SIZE / 4] = true;
	widen(&slots[address / SLOT_SIZE].translated, address, address + size);
}

void code_note_execution(uint32_t address)
{
	code_decoded[address / 2].executed = true;
	code_executed[memory_canonical(address) / 2] = true;
}

void code_changed(uint32_t address, uint32_t size)
{
	bool flash = memory_is_flash(address);
	uint32_t period = flash ? FLASH_SIZE : SRAM_SIZE;

	for (uint32_t mirror = address % period; mirror < MEMORY_END; mirror += period)
		if (memory_is_flash(mirror) == flash)
			outdate(mirror & ~3u, mirror + size);
	if (!flash)
		code_in_sram[address % SRAM_SIZE / 4] = false;
}

void code_boot_window_changed(void)
{
	outdate(0, WINDOW_SIZE);
}

void code_drop_stale(uc_engine *engine)
{
	for (struct slot *slot = slots; slot < slots + ARRAY_SIZE(slots); slot++) {
		if (slot->stale.end)
			uc_ctl_remove_cache(engine, (uint64_t)slot->stale.start,
					    (uint64_t)slot->stale.end);
		slot->stale = (struct span){0};
	}
	code_is_stale = false;
}
