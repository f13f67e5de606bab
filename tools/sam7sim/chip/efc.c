#include "chip/efc.h"

#include "chip/aic.h"
#include "core/cpu.h"
#include "core/memory.h"
#include "core/stop.h"
#include "core/timeline.h"

enum {
	FMR = 0x0,
	FCR = 0x4,
	FSR = 0x8
};

enum command {
	WRITE = 0x1,
	LOCK = 0x2,
	WRITE_AND_LOCK = 0x3,
	UNLOCK = 0x4,
	ERASE_ALL = 0x8,
	SET_GPNVM = 0xb,
	CLEAR_GPNVM = 0xd,
	SECURE = 0xf,
};

#define KEY 0x5a
#define FMR_NO_ERASE BIT(7)
#define FSR_READY BIT(0)
#define FSR_LOCK_ERROR BIT(2)
#define FSR_COMMAND_ERROR BIT(3)
#define FSR_SECURED BIT(4)
#define FSR_LOCKS 0xffff0000u
#define PAGES (FLASH_SIZE / FLASH_PAGE_SIZE)
#define PAGES_PER_REGION 64
#define WRITE_TIME (6 * MILLISECOND)
#define ERASE_ALL_TIME (15 * MILLISECOND)
#define MAX_HZ_WITHOUT_WAIT 30e6

static struct efc {
	uint32_t mode, errors;
	enum command command;
	unsigned page;
	uint8_t latch[FLASH_PAGE_SIZE];
} efc;

static struct flash_wear wear;
static uint64_t writes_by_page[PAGES];
static uint64_t doomed_write;
static unsigned doomed_percent;
static unsigned worn_page = PAGES;

static void finish_command(void *context);
static void cut_power(void *context);
static struct timer busy = {.fire = finish_command};
static struct timer power_cut = {.fire = cut_power};

static bool too_fast(void)
{
	return !cpu.wait_states && timeline_hz() > MAX_HZ_WITHOUT_WAIT;
}

void efc_check_readable(void)
{
	cpu_set_watcher(WATCH_FLASH, busy.armed || too_fast());
}

void efc_refuse_read(uint32_t address)
{
	if (busy.armed)
		violation("flash is read at 0x%08x while it is being programmed", address);
	else if (too_fast())
		violation("too few wait states: flash is read at %.1f MHz with none",
			  timeline_hz() / 1e6);
}

static uint32_t status(void)
{
	return memory.nonvolatile->bits | efc.errors | (busy.armed ? 0 : FSR_READY);
}

static void update_interrupt(void)
{
	aic_set_system(SYS_EFC,
		       status() & efc.mode & (FSR_READY | FSR_LOCK_ERROR | FSR_COMMAND_ERROR));
}

/* The latch takes only words. The core repeats a narrower value across the bus. */
void efc_fill_latch(uint32_t address, unsigned size, uint32_t value)
{
	for (unsigned i = 0; i < 4; i++)
		efc.latch[(address % FLASH_PAGE_SIZE & ~3u) + i] = value >> i % size * 8;
}

static uint32_t lock_bit(void)
{
	return BIT(16 + efc.page / PAGES_PER_REGION);
}

static bool writes_page(void)
{
	return efc.command == WRITE || efc.command == WRITE_AND_LOCK;
}

/* Erasing sets bits, and programming can only clear them. */
static void change_page(unsigned page, unsigned erased, unsigned programmed)
{
	uint8_t bytes[FLASH_PAGE_SIZE];

	memcpy(bytes, memory.nonvolatile->flash + page * FLASH_PAGE_SIZE, sizeof(bytes));
	memset(bytes, 0xff, erased);
	for (unsigned i = 0; i < programmed && page != worn_page; i++)
		bytes[i] &= efc.latch[i];
	memory_write_flash(page * FLASH_PAGE_SIZE, bytes, sizeof(bytes));
}

/* The first half of the time goes to the erase and the second to programming. */
static void write_page(picos_t elapsed)
{
	unsigned progress = 2 * FLASH_PAGE_SIZE * elapsed / WRITE_TIME;
	unsigned erased = MIN(progress, FLASH_PAGE_SIZE);

	change_page(efc.page, efc.mode & FMR_NO_ERASE ? 0 : erased, progress - erased);
}

static void change_bit(uint32_t bit, bool set)
{
	memory.nonvolatile->bits = with_bits(memory.nonvolatile->bits, bit, set);
	wear.bit_writes++;
}

static void finish_command(void *context)
{
	if (writes_page()) {
		write_page(WRITE_TIME);
		memset(efc.latch, 0xff, sizeof(efc.latch));
	}
	if (efc.command == ERASE_ALL)
		for (unsigned page = 0; page < PAGES; page++)
			change_page(page, FLASH_PAGE_SIZE, 0);
	if (efc.command == LOCK || efc.command == WRITE_AND_LOCK || efc.command == UNLOCK)
		change_bit(lock_bit(), efc.command != UNLOCK);
	if (efc.command == SET_GPNVM || efc.command == CLEAR_GPNVM)
		change_bit(BIT(8 + efc.page % 2), efc.command == SET_GPNVM);
	if (efc.command == SECURE)
		change_bit(FSR_SECURED, true);
	efc_check_readable();
	update_interrupt();
}

void efc_interrupt_command(void)
{
	if (busy.armed && writes_page())
		write_page(WRITE_TIME - (busy.time - MIN(busy.time, timeline_now())));
	timer_cancel(&busy);
}

static void cut_power(void *context)
{
	efc_interrupt_command();
	stop(STOP_POWER_CUT);
}

void efc_cut_power_at(uint64_t cycle)
{
	timer_at_cycle(&power_cut, cycle);
}

void efc_cut_power_in_write(uint64_t number, unsigned percent)
{
	doomed_write = number;
	doomed_percent = percent;
}

static uint32_t errors_of(uint32_t value)
{
	uint32_t locks = memory.nonvolatile->bits & FSR_LOCKS;

	if (value >> 24 != KEY)
		return FSR_COMMAND_ERROR;
	switch (efc.command) {
	case WRITE:
	case WRITE_AND_LOCK:
		return locks & lock_bit() ? FSR_LOCK_ERROR : 0;
	case ERASE_ALL:
		return locks ? FSR_LOCK_ERROR : 0;
	case SECURE:
		violation("the security bit is set, which shuts JTAG out until the chip is erased");
		return 0;
	case LOCK:
	case UNLOCK:
	case SET_GPNVM:
	case CLEAR_GPNVM:
		return 0;
	default:
		return FSR_COMMAND_ERROR;
	}
}

/* FMCN times the programming pulses. One count of slack allows for either way of rounding. */
static void check_pulse_length(void)
{
	double microseconds = writes_page() || efc.command == ERASE_ALL ? 1.5 : 1.0;
	double needed = timeline_hz() * microseconds / 1e6;
	unsigned given = field(efc.mode, 16, 23);

	if (given + 1 < needed)
		violation("FMCN is %u, but this flash command needs %u at %.1f MHz", given,
			  (unsigned)needed + 1, timeline_hz() / 1e6);
}

static void count_page_write(void)
{
	uint64_t writes = ++writes_by_page[efc.page];

	wear.most_on_one_page = MAX(wear.most_on_one_page, writes);
	if (++wear.page_writes == doomed_write)
		timer_at_time(&power_cut, timeline_now() + WRITE_TIME * doomed_percent / 100);
}

static void start_command(uint32_t value)
{
	uint32_t errors;

	if (busy.armed) {
		violation("a flash command is sent while the last one is still running");
		return;
	}
	efc.command = field(value, 0, 3);
	efc.page = field(value, 8, 17);
	errors = errors_of(value);
	efc.errors |= errors;
	if (errors)
		return;
	check_pulse_length();
	timer_at_time(&busy,
		      timeline_now() + (efc.command == ERASE_ALL ? ERASE_ALL_TIME : WRITE_TIME));
	if (writes_page())
		count_page_write();
}

static bool efc_read(unsigned unit, uint32_t offset, uint32_t *value)
{
	if (offset != FSR)
		return offset == FMR && answer(value, efc.mode);
	*value = status();
	efc.errors = 0;
	update_interrupt();
	return true;
}

static bool efc_write(unsigned unit, uint32_t offset, uint32_t value)
{
	if (offset == FMR)
		efc.mode = value & 0x00ff038d;
	else if (offset == FCR)
		start_command(value);
	else
		return false;
	cpu.wait_states = field(efc.mode, 8, 9);
	efc_check_readable();
	update_interrupt();
	return true;
}

static void efc_reset(unsigned unit)
{
	efc_interrupt_command();
	efc = (struct efc){0};
	memset(efc.latch, 0xff, sizeof(efc.latch));
	efc_write(unit, FMR, 0);
}

void efc_wear_out(unsigned page)
{
	worn_page = page;
}

bool efc_is_secured(void)
{
	return memory.nonvolatile->bits & FSR_SECURED;
}

struct flash_wear efc_wear(void)
{
	return wear;
}

const struct block efc_block = {"EFC", 0xffffff60, 0x10, 0, 0, efc_read, efc_write, efc_reset};
