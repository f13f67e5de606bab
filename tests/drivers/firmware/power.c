#include "cases.h"

#define PERIOD 7
#define PERIODS 10000

static volatile uint32_t periods, late_periods, worst_error, ticks_ahead;
static volatile uint32_t rounds;
static MOS_MUTEX_DEFINE(shared);

/* Wakes the core just before the timer is due, and keeps the tick waiting. */
static void delay_the_tick(void)
{
	spin(2500 + periods % 97 * 16);
}

static void on_period(void *unused)
{
	mos_ticks_t ticks = mos_time_ticks();
	uint32_t lateness = mos_time_cycles() - ticks * CYCLES_PER_TICK;
	int error = (int)(ticks - hardware_ticks() - ticks_ahead);

	(void)unused;
	if (!periods++)
		ticks_ahead = (uint32_t)error;
	else if (error < -1 || error > 1)
		worst_error = (uint32_t)error;
	late_periods += lateness > 1500;
	interrupt_at((ticks + PERIOD) * CYCLES_PER_TICK - periods % 101 * 8 - 500, delay_the_tick);
}

static MOS_TIMER_DEFINE(seventh, on_period, NULL);

CASE(hazard_11_tickless_with_late_interrupts)
{
	struct mos_stats_power power;

	mos_timer_start(&seventh, PERIOD, PERIOD);
	mos_task_sleep(PERIOD * PERIODS + 2);
	CHECK_EQ(periods, PERIODS);
	CHECK_RANGE(late_periods, PERIODS * 9 / 10, PERIODS);
	CHECK_EQ(worst_error, 0);
	mos_stats_power(&power);
	CHECK_RANGE(power.sleeps, PERIODS, 2 * PERIODS);
}

static void mark_uptime(int number)
{
	mos_printf("us%d=%012llu\n[mark%d]", number, mos_time_uptime_us(), number);
}

CASE(an_hour_asleep)
{
	mos_task_sleep(100);
	mark_uptime(0);
	mos_task_sleep(MOS_MS(3600 * 1000));
	mark_uptime(1);
}

CASE(input_ends_a_sleep_with_the_right_time)
{
	struct mos_io *uart = open_device("uart0");
	uint32_t ahead = mos_time_ticks() - hardware_ticks();
	char byte;
	int count = 0;

	mos_printf("go\n");
	for (; mos_io_read(uart, &byte, 1, 900) > 0; count++) {
		CHECK_RANGE(mos_time_ticks() - hardware_ticks() - ahead, -1, 1);
		hold_interrupts((uint32_t)count % 3 * CYCLES_PER_TICK);
	}
	mos_printf("count=%d\n", count);
}

CASE(clocks_and_active_times)
{
	struct mos_stats_power power;

	CHECK_EQ(CLOCKS, 0);

	struct mos_io *uart = open_device("uart1");

	CHECK_EQ(CLOCKS, 1u << MOS_IRQ_USART1);
	spin(100 * CYCLES_PER_TICK);
	mos_io_close(uart);
	CHECK_EQ(CLOCKS, 0);
	mos_task_sleep(500);
	CHECK_OK(mos_stats_power(&power));
	CHECK_EQ(power.level, MOS_POWER_TICKLESS);
	mos_printf("uart1=%llu\n", device_record("uart1").active_cycles);
	mos_printf("core=%llu\n", power.core_active_cycles);
}

static void hold_mutex_then_count(void *unused)
{
	(void)unused;
	mos_mutex_lock(&shared, MOS_FOREVER);
	mos_task_sleep(10);
	mos_mutex_unlock(&shared);
	for (;;)
		rounds++;
}

CASE(the_floor_holds_back_low_priorities)
{
	mos_pid_t low = start(hold_mutex_then_count, LOW, NULL);

	mos_task_sleep(2);
	CHECK_EQ(mos_power_set_floor(HIGH), -EDEADLK);
	CHECK_EQ(mos_power_set_floor(MOS_MAX_PRIORITY + 1), -EINVAL);
	CHECK_OK(mos_power_set_floor(LOW + 1));
	CHECK_EQ(mos_power_floor(), LOW + 1);
	start(hold_mutex_then_count, LOW, NULL);
	mos_task_sleep(20);
	CHECK_EQ(mos_task_state(low), MOS_TASK_SUSPENDED);
	CHECK_OK(mos_mutex_lock(&shared, 2)); /* lending lets the holder finish, and no more */
	mos_task_sleep(20);
	CHECK_EQ(rounds, 0);
	CHECK_OK(mos_power_set_floor(0));
	mos_task_sleep(2);
	CHECK_RANGE(rounds, 1, INT32_MAX);
}

static void check_in(void *times)
{
	CHECK_OK(mos_watchdog_register(200));
	for (uintptr_t i = 0; i < (uintptr_t)times; i++) {
		mos_task_sleep(150);
		CHECK_OK(mos_watchdog_check_in());
	}
}

CASE(the_watchdog_is_fed_until_a_task_hangs)
{
	CHECK_EQ(mos_watchdog_check_in(), -ENOENT);
	CHECK_EQ(mos_watchdog_register(0), -EINVAL);
	CHECK_OK(mos_watchdog_register(1));
	CHECK_OK(mos_watchdog_unregister());
	start(check_in, HIGH, (void *)2); /* this one ends */

	mos_pid_t faithful = start(check_in, LOW, (void *)1000);

	mos_task_sleep(2 * CONFIG_WATCHDOG_MS);
	mos_power_set_floor(LOW + 1);
	mos_task_sleep(2 * CONFIG_WATCHDOG_MS);
	mos_power_set_floor(0);
	mos_printf("hanging\n");
	mos_task_suspend(faithful);
	mos_task_sleep(MOS_FOREVER);
}

CASE(a_reset_lets_output_finish)
{
	mos_printf("%0300d last words\n", 0);
	mos_system_reset();
}

#ifdef CONFIG_RETUNE
CASE(a_slower_tick_keeps_time_and_the_watchdog)
{
	uint64_t began = mos_time_uptime_us();

	CHECK_OK(mos_time_set_tick_rate(10));
	mos_task_sleep(101); /* the first is still a short one */
	CHECK_RANGE((mos_time_uptime_us() - began) / 1000, 9900, 10101);
}
#endif
