#include "cases.h"

#define TC0_CONTROL REGISTER(0xfffa0000)
#define TC0_MODE REGISTER(0xfffa0004)
#define TC0_LIMIT REGISTER(0xfffa001c)
#define TC0_STATUS REGISTER(0xfffa0020)
#define TC0_IRQ_ENABLE REGISTER(0xfffa0024)
#define TC1_CONTROL REGISTER(0xfffa0040)
#define TC1_MODE REGISTER(0xfffa0044)
#define TC1_COUNT REGISTER(0xfffa0050)
#define TC_START 5
#define TC_CLOCK_BY_1024 4
#define TC_ONE_SHOT_BY_8 (1u << 15 | 1u << 6 | 1)
#define TC_AT_LIMIT (1u << 4)

extern const struct test_case __start_cases[], __stop_cases[];

static volatile uint32_t cycles_to_hold;
static void (*volatile timed_handler)(void);

void check_range(int value, int least, int most, const char *file, int line)
{
	if (value < least || value > most)
		mos_printf("FAILED %s:%d: %d is not %d to %d\n", file, line, value, least, most);
}

struct mos_io *open_device(const char *name)
{
	struct mos_io *io = NULL;

	CHECK_OK(mos_io_open(&io, name, 0));
	return io;
}

struct mos_stats_device device_record(const char *name)
{
	struct mos_stats_device record = {0};

	for (unsigned int i = 0; mos_stats_device(i, &record) == 0; i++) {
		if (strcmp(record.name, name) == 0)
			return record;
	}
	mos_printf("FAILED: no record of %s\n", name);
	return record;
}

mos_pid_t start(void (*entry)(void *), unsigned int priority, void *argument)
{
	struct mos_program_config config = {
		.entry = entry, .priority = priority, .data_bytes = 1024};
	struct mos_program *program = NULL;

	CHECK_OK(mos_program_register(&program, &config));
	return mos_task_spawn(program, argument);
}

void spin(uint32_t cycles)
{
	for (uint32_t began = mos_time_cycles(); mos_time_cycles() - began < cycles;)
		continue;
}

static void holding_handler(void)
{
	spin(cycles_to_hold);
}

void hold_interrupts(uint32_t cycles)
{
	cycles_to_hold = cycles;
	mos_irq_raise(MOS_IRQ_SPARE0);
}

static void serve_tc0(void)
{
	(void)TC0_STATUS;
	timed_handler();
}

void interrupt_at(uint32_t cycles, void (*handler)(void))
{
	if (!timed_handler) {
		CLOCKS_ON = 1u << MOS_IRQ_TC0;
		TC0_MODE = TC_ONE_SHOT_BY_8;
		TC0_IRQ_ENABLE = TC_AT_LIMIT;
		CHECK_OK(mos_irq_attach(MOS_IRQ_TC0, serve_tc0, 6, MOS_IRQ_LEVEL));
	}
	timed_handler = handler;
	TC0_LIMIT = (cycles - mos_time_cycles()) / 8;
	TC0_CONTROL = TC_START;
}

uint32_t hardware_ticks(void)
{
	static uint32_t counts;

	if (!(CLOCKS & 1u << MOS_IRQ_TC1)) {
		CLOCKS_ON = 1u << MOS_IRQ_TC1;
		TC1_MODE = TC_CLOCK_BY_1024;
		TC1_CONTROL = TC_START;
	}
	counts += (uint16_t)(TC1_COUNT - counts);
	return (uint32_t)(counts * 1024ull / CYCLES_PER_TICK);
}

void mos_root(void)
{
	char name[64] = "";

	mos_irq_attach(MOS_IRQ_SPARE0, holding_handler, MOS_IRQ_MAX_PRIORITY, MOS_IRQ_EDGE);
	mos_printf("cause=%d\n", mos_system_reset_cause());
	for (char *next = name; mos_console_read(next, 1, MOS_FOREVER) == 1 && *next != ' ';)
		next++;
	name[strlen(name) - 1] = '\0';
	for (const struct test_case *test = __start_cases; test != __stop_cases; test++) {
		if (strcmp(test->name, name) == 0) {
			test->run();
			CHECK_EQ(mos_fault_count(), 0);
			mos_printf("[end]\n");
		}
	}
}
