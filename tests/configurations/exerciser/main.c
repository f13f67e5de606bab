/* The checker, its partner and the verdict: "[passed]" or "[failed at FILE:LINE]". */
#include "exerciser.h"
#include <chip/registers.h>
#ifdef CONFIG_CHIP_AT91SAM7
#include <chip/baud.h>
#include <chip/board.h>
#endif

volatile mos_pid_t checker_pid, partner_pid;
volatile unsigned int root_runs, idle_runs;

#if defined(CONFIG_CONSOLE)
void say(const char *text)
{
	mos_printf("%s", text);
}
#elif defined(CONFIG_CHIP_AT91SAM7)
void say(const char *text)
{
	PIOA->select_a = BOARD_DBGU_PINS;
	PIOA->owned.off = BOARD_DBGU_PINS;
	DBGU->mode = UART_MODE_NO_PARITY;
	DBGU->baud_divisor = UART_DIVISOR(115200);
	DBGU->control = UART_ENABLE_TRANSMITTER;
	while (*text) {
		DBGU->transmit = (uint8_t)*text++;
		while (!(DBGU->status & UART_TRANSMIT_EMPTY))
			continue;
	}
}
#else
void say(const char *text)
{
	mos_memory_grant(MOS_SELF, UART0, MOS_GRANT_ALIGN, MOS_ACCESS_WRITE);
	UART0->baud_divisor = UART_DIVISOR(115200);
	UART0->control = UART_TRANSMIT;
	while (*text) {
		UART0->data = (uint8_t)*text++;
		while (UART0->state & UART_TRANSMIT_FULL)
			continue;
	}
	mos_memory_revoke(MOS_SELF, UART0);
}
#endif

static _Noreturn void conclude(const char *verdict)
{
	say(verdict);
	say("[end]");
	for (;;)
		mos_task_sleep(PATIENCE);
}

void fail(const char *file, unsigned int line)
{
	static char verdict[64];

	mos_snprintf(verdict, sizeof(verdict), "[failed at %s:%u]", file, line);
	conclude(verdict);
}

#if HAS_PARTNER
static void *parked;
static void (*volatile next_errand)(void);

static void partner_main(void *unused)
{
	(void)unused;
	partner_pid = mos_task_self();
	for (;;) {
		OK(mos_task_park(&parked));
		next_errand();
	}
}

MOS_TASK_DEFINE(partner, partner_main, 0, MOS_DATA_FOR_STACK(384), .on_fault = MOS_ON_FAULT_RESTART,
		.restart_limit = 1);

void meanwhile(void (*errand)(void))
{
	EVENTUALLY(mos_task_state(mos_program_pid(&partner)) == MOS_TASK_SUSPENDED);
	next_errand = errand;
	OK(mos_task_unpark(&parked));
}
#else
void meanwhile(void (*errand)(void))
{
	errand();
}
#endif

static void checker_main(void *unused)
{
	(void)unused;
	checker_pid = mos_task_self();
	check_objects();
	check_devices();
	check_tasks();
	check_statistics();
#ifdef CONFIG_FAULTS
	CHECK(mos_fault_count() == HAS_PARTNER); /* the one that check_tasks() asks for */
#endif
	conclude("[passed]");
}

#if HAS_CHECKER
MOS_TASK_DEFINE(checker, checker_main, CHECKER_PRIORITY, MOS_DATA_FOR_STACK(1024));
#endif

void mos_root(void)
{
	root_runs++;
	if (!HAS_CHECKER)
		checker_main(NULL);
}

void mos_idle_hook(void)
{
	idle_runs++;
}
