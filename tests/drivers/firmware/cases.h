/* The drivers' test firmware. Root reads a case's name from the console, and runs that case. */
#ifndef CASES_H
#define CASES_H

#include <mos/mos.h>
#include <string.h>

struct test_case {
	const char *name;
	void (*run)(void);
};

#define CASE(name)                                                                                 \
	static void name(void);                                                                    \
	static const struct test_case case_##name                                                  \
		__attribute__((used, section("cases"))) = {#name, name};                           \
	static void name(void)

#define CHECK_EQ(value, wanted) CHECK_RANGE(value, wanted, wanted)
#define CHECK_OK(result) CHECK_EQ(result, 0)
#define CHECK_RANGE(value, least, most)                                                            \
	check_range((int)(value), (int)(least), (int)(most), __FILE__, __LINE__)

void check_range(int value, int least, int most, const char *file, int line);

#define REGISTER(address) (*(volatile uint32_t *)(address))
#define CLOCKS_ON REGISTER(0xfffffc10)
#define CLOCKS REGISTER(0xfffffc18)

#define CYCLES_PER_TICK 48048
#define LOW 1
#define HIGH 9 /* root lies between these */

struct mos_io *open_device(const char *name);
struct mos_stats_device device_record(const char *name);
mos_pid_t start(void (*entry)(void *), unsigned int priority, void *argument);

/* Keeps every other interrupt waiting for @cycles. */
void hold_interrupts(uint32_t cycles);
void spin(uint32_t cycles);

/* Runs @handler at a high priority when the cycle count is @cycles, within the next 10 ticks. */
void interrupt_at(uint32_t cycles, void (*handler)(void));

/* Ticks by a timer that the kernel does not use. Call it at least once a second. */
uint32_t hardware_ticks(void);

#endif
