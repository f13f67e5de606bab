/* Uses each of the board's devices, and prints NAME=VALUE for what test_devices.py judges. */
#include <chip/registers.h>
#include <mos/mos.h>

#define SHOW(name, value) mos_printf(name "=%d\n", (int)(value))
#define CYCLES_PER_TICK (MASTER_CLOCK_HZ / CONFIG_TICK_HZ)

static struct mos_io *open_device(const char *name)
{
	struct mos_io *io = NULL;

	mos_io_open(&io, name, 0);
	return io;
}

static void use_the_pins(void)
{
	struct mos_io *pins = open_device("pins");

	mos_io_control(pins, MOS_PIN_CLAIM, MOS_PIN_LED2 | MOS_PIN_OUTPUT | MOS_PIN_HIGH);
	SHOW("claimed_high", mos_io_control(pins, MOS_PIN_GET, MOS_PIN_LED2));
	SHOW("led_while_claimed", mos_led_toggle(1));
	mos_io_control(pins, MOS_PIN_TOGGLE, MOS_PIN_LED2);
	SHOW("toggled", mos_io_control(pins, MOS_PIN_GET, MOS_PIN_LED2));
	SHOW("no_such_pin", mos_io_control(pins, MOS_PIN_CLAIM, MOS_PIN_COUNT));
	mos_io_close(pins);
}

static void use_a_uart(void)
{
	static char text[3 * CONFIG_UART_BUFFER];
	struct mos_io *uart = open_device("uart1");

	for (unsigned int i = 0; i < sizeof(text); i++)
		text[i] = (char)i;
	SHOW("too_fast", mos_io_control(uart, MOS_UART_SET_BAUD, 4000000));
	SHOW("parity",
	     mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(8, MOS_UART_ODD, 1)));
	SHOW("written", mos_io_write(uart, text, sizeof(text), MOS_FOREVER));
	SHOW("flushed", mos_io_flush(uart, MOS_MS(500)));
	SHOW("slower", mos_io_control(uart, MOS_UART_SET_BAUD, 9600));
	mos_io_close(uart);
}

static volatile unsigned int interruptions;

static void interrupt_the_sleep(void)
{
	TIMER0->interrupt = 1;
	interruptions++;
}

/* Return: the cycles by which a timer of the board's and the kernel's ticks disagree. */
static int sleep_for(mos_ticks_t ticks)
{
	mos_task_sleep(MOS_MS(20));

	uint32_t start = TIMER1->value;

	mos_task_sleep(ticks);
	return (int)(start - TIMER1->value - ticks * CYCLES_PER_TICK);
}

static void sleep_without_ticks(void)
{
	struct mos_stats_power before, after;

	mos_memory_grant(MOS_SELF, TIMER0, 0x2000, MOS_ACCESS_WRITE);
	TIMER1->reload = TIMER1->value = UINT32_MAX;
	TIMER1->control = TIMER_ENABLE;

	mos_stats_power(&before);
	SHOW("error_at_rest", sleep_for(MOS_MS(10000)));
	mos_stats_power(&after);
	SHOW("sleeps", after.sleeps - before.sleeps);

	mos_irq_attach(MOS_IRQ_TIMER0, interrupt_the_sleep, 1, MOS_IRQ_LEVEL);
	TIMER0->reload = TIMER0->value = 333333;
	TIMER0->control = TIMER_ENABLE | TIMER_IRQ_ENABLE;
	SHOW("error_interrupted", sleep_for(MOS_MS(10000)));
	SHOW("interruptions", interruptions);
}

static MOS_SEM_DEFINE(rung, 0, 1);
static volatile uint32_t rung_at;

static void ring_once(void)
{
	TIMER0->control = 0;
	TIMER0->interrupt = 1;
	rung_at = TIMER1->value;
	mos_sem_give(&rung);
}

/* Aims an interrupt at each instruction on the way from a task's wait to the core's sleep. */
static void wake_on_the_way_to_sleep(void)
{
	uint32_t slowest = 0;
	unsigned int wakes = 0;

	TIMER0->control = 0;
	TIMER0->interrupt = 1;
	mos_irq_detach(MOS_IRQ_TIMER0);
	mos_irq_attach(MOS_IRQ_TIMER0, ring_once, 1, MOS_IRQ_LEVEL);
	for (uint32_t cycles = 1; cycles <= 2000; cycles++) {
		TIMER0->reload = TIMER0->value = cycles;
		TIMER0->control = TIMER_ENABLE | TIMER_IRQ_ENABLE;
		wakes += mos_sem_take(&rung, MOS_MS(100)) == 0;

		uint32_t delay = rung_at - TIMER1->value;

		if (delay > slowest)
			slowest = delay;
	}
	SHOW("wakes", wakes);
	SHOW("slowest_wake", slowest);
}

void mos_root(void)
{
	use_the_pins();
	use_a_uart();
	sleep_without_ticks();
	wake_on_the_way_to_sleep();
	mos_printf("finished\n");
}
