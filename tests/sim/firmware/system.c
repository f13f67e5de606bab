/* Resets, the watchdog and the flash controller. */
#include "board.h"

#define RESET_TYPE (RSTC(RSTC_SR) >> 8 & 7)
#define KEY 0xa5000000
#define WATCHDOG_COUNT 187714 /* cycles */
#define PAGE 100
#define IN_PAGE (FLASH + PAGE * 256)
#define LOCKED BIT(16 + PAGE / 64)

enum {
	WRITE = 1,
	LOCK = 2,
	UNLOCK = 4
};

static KEPT_OVER_RESET volatile uint32_t boots;

static void count_boot(void)
{
	boots = RESET_TYPE ? boots + 1 : 0;
}

static void hang(void)
{
	for (;;)
		;
}

CASE(software_reset_keeps_sram_and_undoes_the_rest)
{
	count_boot();
	if (boots < 200) {
		MC(MC_RCR) = 1;
		PIT(PIT_MR) = PIT_ON;
		RSTC(RSTC_CR) = 5; /* no key */
		RSTC(RSTC_CR) = KEY | 5;
		hang();
	}
	CHECK_EQUAL(RESET_TYPE, 3);
	CHECK_EQUAL(REG(boot_window), REG(FLASH));
	CHECK_EQUAL(PIT(PIT_MR), 0xfffff);
}

CASE(watchdog_resets_unless_restarted)
{
	count_boot();
	if (RESET_TYPE) {
		CHECK_EQUAL(RESET_TYPE, 2);
		CHECK_EQUAL(boots, 11);
		return;
	}
	WDT(WDT_MR) = 0xfff << 16 | BIT(13) | 3;
	WDT(WDT_MR) = BIT(15); /* too late */
	for (; boots < 10; boots++) {
		wait_cycles(3 * WATCHDOG_COUNT);
		WDT(WDT_CR) = KEY | 1;
	}
	hang();
}

CASE(watchdog_window_and_interrupt)
{
	WDT(WDT_MR) = 1 << 16 | BIT(12) | 3;
	WDT(WDT_CR) = KEY | 1;
	CHECK_EQUAL(AIC(AIC_IPR) & BIT(1), BIT(1));
	CHECK_EQUAL(WDT(WDT_SR), 2);
	stopwatch();
	while (!WDT(WDT_SR))
		;
	CHECK_RANGE(stopwatch(), 4 * WATCHDOG_COUNT - 400, 4 * WATCHDOG_COUNT);
}

CASE(watchdog_can_rest_in_idle)
{
	WDT(WDT_MR) = BIT(29) | 0xfff << 16 | 1;
	attach(1, 0, 0);
	PIT(PIT_MR) = PIT_ON | PIT_INTERRUPTS | 0xfffff;
	PMC(PMC_SCDR) = 1;
	CHECK_EQUAL(WDT(WDT_SR), 0);
}

static IN_SRAM uint32_t command(uint32_t code)
{
	uint32_t status;

	MC(MC_FCR) = 0x5a000000 | PAGE << 8 | code;
	while (!((status = MC(MC_FSR)) & 1))
		;
	return status;
}

static uint32_t write_page(uint32_t first, uint32_t rest)
{
	for (unsigned i = 0; i < 64; i++)
		REG(FLASH + 4 * i) = i ? rest : first;
	return command(WRITE);
}

CASE(flash_page_is_written_in_6_ms)
{
	CHECK_EQUAL(REG(IN_PAGE), UINT32_MAX);
	stopwatch();
	CHECK_EQUAL(write_page(0x0ff0, 7), 1);
	CHECK_RANGE(stopwatch(), 288329, 290000);
	CHECK_EQUAL(REG(IN_PAGE), 0x0ff0);
	CHECK_EQUAL(REG(IN_PAGE + 252), 7);
	MC(MC_FMR) |= BIT(7);
	write_page(0x00ff, 7);
	CHECK_EQUAL(REG(IN_PAGE), 0x00f0);
}

CASE(rewritten_flash_runs_anew)
{
	for (uint32_t i = 0; i < 3; i++) {
		write_page(0xe3a00000 | i, 0xe12fff1e); /* MOV r0, #i; BX lr */
		CHECK_EQUAL(((uint32_t(*)(void))IN_PAGE)(), i);
	}
}

CASE(locked_flash_and_bad_commands_are_refused)
{
	CHECK_EQUAL(command(LOCK), LOCKED | 1);
	CHECK_EQUAL(write_page(0, 0), LOCKED | BIT(2) | 1);
	CHECK_EQUAL(REG(IN_PAGE), UINT32_MAX);
	CHECK_EQUAL(command(7), LOCKED | BIT(3) | 1);
	CHECK_EQUAL(command(UNLOCK), 1);
}

/* For the tests of power cuts. */
void write_two_versions(void)
{
	write_page(0x11111111, 0x11111111);
	write_page(0x22222222, 0x22222222);
}
