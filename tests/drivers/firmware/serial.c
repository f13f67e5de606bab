#include "cases.h"

#define USART0_MODE REGISTER(0xfffc0004)
#define USART0_DIVISOR REGISTER(0xfffc0020)
#define ECHO_BYTES (100 * 1024)

static volatile uint32_t rounds[2];
static char buffer[2048];

static void count_rounds(void *index)
{
	for (;;)
		rounds[(uintptr_t)index]++;
}

static void echo(void *name)
{
	struct mos_io *uart = open_device(name);
	char bytes[256];

	for (int done = 0, count; done < ECHO_BYTES; done += count) {
		count = mos_io_read(uart, bytes, sizeof(bytes), MOS_FOREVER);
		CHECK_EQ(mos_io_write(uart, bytes, (size_t)count, MOS_FOREVER), count);
	}
	CHECK_OK(mos_io_control(uart, MOS_UART_OVERRUNS, 0));
	CHECK_OK(mos_io_flush(uart, MOS_FOREVER));
}

static void show_rounds(const char *label, mos_pid_t first, mos_pid_t second, mos_ticks_t timeout)
{
	uint32_t began = mos_time_cycles(), before = rounds[0] + rounds[1];

	mos_task_join(first, timeout);
	mos_task_join(second, timeout);
	mos_printf("%s_rounds=%lu\n%s_cycles=%lu\n", label, rounds[0] + rounds[1] - before, label,
		   mos_time_cycles() - began);
}

CASE(echo_beside_busy_tasks)
{
	mos_pid_t first = start(echo, HIGH, "uart0"), second = start(echo, HIGH, "uart1");

	start(count_rounds, LOW, (void *)0);
	start(count_rounds, LOW, (void *)1);
	show_rounds("quiet", first, second, 100);
	mos_printf("go\n");
	show_rounds("echo", first, second, MOS_FOREVER);
}

/* Return: how many bytes came before the line fell silent. */
static int read_all(struct mos_io *io)
{
	int done = 0;

	for (int count; (count = mos_io_read(io, buffer + done, sizeof(buffer) - done, 20)) > 0;)
		done += count;
	return done;
}

static void check_digits(int count)
{
	int good = 0;

	while (good < count && buffer[good] == '0' + good % 10)
		good++;
	CHECK_EQ(good, count);
}

CASE(hazard_18_console_input_beside_the_tick)
{
	int done = 0;

	mos_printf("go\n");
	hardware_ticks();
	mos_task_sleep(1);

	mos_ticks_t began = mos_time_ticks();
	uint32_t hardware_began = hardware_ticks();

	while (mos_time_ticks() - began < 100) { /* awake, so that each tick is an interrupt */
		int count = mos_console_read(buffer + done, 1000, MOS_NO_WAIT);

		done += count > 0 ? count : 0;
	}
	CHECK_RANGE(hardware_ticks() - hardware_began, 99, 101);
	CHECK_EQ(done, 1000);
	check_digits(done);
}

CASE(console_input_survives_flash_writes)
{
	int done = 0;

	mos_printf("go\n");
	for (int count; (count = mos_console_read(buffer + done, 100, 50)) > 0; done += count)
		hold_interrupts(6 * CYCLES_PER_TICK);
	CHECK_EQ(done, 2000);
	check_digits(done);
	CHECK_EQ(device_record("console").errors, 0);
}

CASE(hazard_19_overrun)
{
	struct mos_io *uart = open_device("uart0");

	mos_printf("go\n");
	mos_task_sleep(2);
	hold_interrupts(100 * CYCLES_PER_TICK);
	CHECK_EQ(mos_io_control(uart, MOS_UART_OVERRUNS, 0), 1);
	CHECK_EQ(read_all(uart), CONFIG_UART_BUFFER + 1); /* the port itself held the last */
	check_digits(CONFIG_UART_BUFFER);
	mos_printf("again\n");
	CHECK_EQ(read_all(uart), 1000);
	check_digits(1000);
	CHECK_EQ(mos_io_control(uart, MOS_UART_OVERRUNS, 0), 1);
}

CASE(a_reopened_port_has_no_old_input)
{
	struct mos_io *uart = open_device("uart0");

	mos_printf("go\n");
	mos_task_sleep(100); /* more comes than the buffer holds */
	CHECK_EQ(mos_io_write(uart, buffer, 100, MOS_NO_WAIT), 100);
	CHECK_OK(mos_io_close(uart)); /* which leaves it running until those have gone */
	uart = open_device("uart0");
	CHECK_EQ(read_all(uart), 0);
	mos_printf("again\n");
	CHECK_EQ(read_all(uart), 1000);
	check_digits(1000);
}

CASE(bad_characters_are_counted)
{
	struct mos_io *uart = open_device("uart0");

	CHECK_OK(mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(8, MOS_UART_ODD, 1)));
	mos_printf("go\n");

	int count = read_all(uart);

	CHECK_OK(strcmp(buffer + (count > 4 ? count - 4 : 0), "good"));
	CHECK_EQ(mos_io_control(uart, MOS_UART_FRAMING_ERRORS, 0), 2);
	CHECK_EQ(mos_io_control(uart, MOS_UART_PARITY_ERRORS, 0), 1);
	CHECK_EQ(device_record("uart0").errors, 3);
}

CASE(a_bad_format_changes_nothing)
{
	static const uint32_t rates[] = {0, 45, 2000000, 4000000, INT32_MAX, UINT32_MAX};
	struct mos_io *uart = open_device("uart0");

	for (unsigned int i = 0; i < sizeof(rates) / sizeof(*rates); i++)
		CHECK_EQ(mos_io_control(uart, MOS_UART_SET_BAUD, rates[i]), -EINVAL);
	CHECK_EQ(mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(9, 0, 1)), -EINVAL);
	CHECK_EQ(mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(8, 3, 1)), -EINVAL);
	CHECK_EQ(mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(8, 0, 3)), -EINVAL);
	CHECK_EQ(mos_io_control(uart, MOS_PIN_GET, 0), -ENOTSUP);
	CHECK_EQ(mos_io_write(uart, buffer, 100, MOS_NO_WAIT), 100);
	CHECK_EQ(mos_io_control(uart, MOS_UART_SET_BAUD, 9600), -EBUSY);
	CHECK_EQ(USART0_DIVISOR, 26);
	CHECK_EQ(USART0_MODE, 0x8c0);

	CHECK_OK(mos_io_flush(uart, 20));
	CHECK_OK(mos_io_control(uart, MOS_UART_SET_BAUD, 9600));
	CHECK_OK(mos_io_control(uart, MOS_UART_SET_FRAMING, MOS_UART_FRAMING(7, MOS_UART_EVEN, 2)));

	mos_ticks_t began = mos_time_ticks();

	mos_io_write(uart, buffer, 96, MOS_FOREVER);
	CHECK_EQ(mos_io_flush(uart, 5), -ETIMEDOUT);
	CHECK_OK(mos_io_flush(uart, MOS_FOREVER));
	CHECK_RANGE(mos_time_ticks() - began, 110, 112); /* 11 bits each */
	CHECK_EQ(mos_io_control(open_device("console"), MOS_UART_SET_BAUD, 9600), -EBUSY);
}

static void read_until_closed(void *io)
{
	CHECK_EQ(mos_io_read(io, buffer, 1, MOS_FOREVER), -EINVAL);
}

static struct mos_io *volatile kept_open;

static void open_close_and_check_in(void)
{
	static struct mos_io *io;

	CHECK_EQ(mos_io_open(&io, "uart1", 0), -EPERM);
	CHECK_EQ(mos_io_close(kept_open), -EPERM);
	CHECK_EQ(mos_watchdog_check_in(), -EPERM);
	kept_open = NULL;
}

CASE(a_handler_neither_opens_nor_closes)
{
	kept_open = open_device("uart0");
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE1, open_close_and_check_in, 5, MOS_IRQ_EDGE));
	mos_irq_raise(MOS_IRQ_SPARE1);
	mos_task_sleep(1);
	CHECK_EQ(kept_open, NULL);
	CHECK_EQ(device_record("uart0").handles, 1);
}

CASE(bad_calls_are_refused)
{
	struct mos_io *io, *other;
	int count = 0;

	CHECK_EQ(mos_io_open(&io, "uart", 0), -ENODEV);
	CHECK_EQ(mos_io_open(&io, "a name that is far too long", 0), -ENODEV);
	CHECK_EQ(mos_io_open(&io, NULL, 0), -EFAULT);
	CHECK_EQ(mos_io_open(NULL, "uart0", 0), -EFAULT);
	CHECK_EQ(mos_io_open(&io, "uart0", 4), -EINVAL);
	CHECK_EQ(mos_io_open(&io, "console", MOS_IO_EXCLUSIVE), -EBUSY);
	CHECK_OK(mos_io_open(&io, "uart0", MOS_IO_EXCLUSIVE));
	CHECK_EQ(mos_io_open(&other, "uart0", 0), -EBUSY);
	CHECK_EQ(mos_io_read(io, (void *)"flash", 4, 1), -EFAULT);
	CHECK_EQ(mos_io_write(io, io, 4, 1), -EFAULT);
	CHECK_EQ(mos_io_write(io, buffer, SIZE_MAX, 1), -EFAULT);
	CHECK_EQ(mos_io_read(io, buffer, 4, MOS_TICKS_MAX + 1), -EINVAL);
	CHECK_EQ(mos_io_read(io, buffer, 0, MOS_FOREVER), 0);

	mos_pid_t reader = start(read_until_closed, HIGH, io);

	CHECK_OK(mos_io_close(io));
	CHECK_OK(mos_task_join(reader, 2));
	CHECK_EQ(mos_io_close(io), -EINVAL);
	while (mos_io_open(&io, "alarm", 0) == 0)
		count++;
	CHECK_EQ(count, CONFIG_IO_HANDLES);
	CHECK_EQ(mos_io_open(&other, "pins", 0), -EMFILE);
	CHECK_EQ(mos_io_write(io, buffer, 1, 1), -ENOTSUP);
	CHECK_EQ(mos_io_read(io, buffer, 3, 1), -EINVAL);
}

/* A stray pointer must not stop the timer that feeds the watchdog, or close the console. */
CASE(no_address_is_a_handle_on_the_kernels_timers_or_console)
{
	extern char mos_kernel_data_start[], mos_kernel_data_end[];
	int timers = 0;

	for (char *word = mos_kernel_data_start; word != mos_kernel_data_end; word += 4)
		CHECK_RANGE(mos_io_close((void *)word), -EINVAL, -EPERM);
	open_device("uart0");
	open_device("alarm");
	for (char *word = mos_kernel_data_start; word != mos_kernel_data_end; word += 4)
		timers += mos_timer_stop((void *)word) == 0;
	CHECK_EQ(timers, 1); /* that of power.c */
}

CASE(timeouts)
{
	struct mos_io *uart = open_device("uart0");
	mos_ticks_t began = mos_time_ticks();

	CHECK_EQ(mos_io_read(uart, buffer, 1, MOS_NO_WAIT), -EAGAIN);
	CHECK_EQ(mos_io_read(uart, buffer, 1, 30), -ETIMEDOUT);
	CHECK_RANGE(mos_time_ticks() - began, 30, 31);
	CHECK_EQ(mos_io_write(uart, buffer, sizeof(buffer), MOS_NO_WAIT), CONFIG_UART_BUFFER);
	CHECK_EQ(mos_io_write(uart, buffer, 10, MOS_NO_WAIT), -EAGAIN);
	CHECK_RANGE(mos_io_write(uart, buffer, sizeof(buffer), 50), 256, 600);
	CHECK_RANGE(mos_time_ticks() - began, 80, 82);
}

static void write_lines(void *letter)
{
	struct mos_io *uart = open_device("uart0");
	char line[52] = "";

	memset(line, (int)(uintptr_t)letter, 50);
	line[50] = '\n';
	for (int i = 0; i < 20; i++) {
		mos_io_write(uart, line, 51, MOS_FOREVER);
		mos_printf("%s", line);
	}
}

CASE(lines_do_not_mix)
{
	mos_pid_t writers[] = {start(write_lines, LOW, (void *)'a'),
			       start(write_lines, LOW, (void *)'b'),
			       start(write_lines, LOW + 1, (void *)'c')};

	for (int i = 0; i < 3; i++)
		mos_task_join(writers[i], MOS_FOREVER);
	mos_task_sleep(60); /* what they left in the buffer is still sent */
	CHECK_EQ(device_record("uart0").active, 0);
}

static void print_much(void)
{
	mos_printf("%01000d\n", 7);
}

CASE(a_handler_may_print)
{
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE1, print_much, 5, MOS_IRQ_EDGE));
	mos_irq_raise(MOS_IRQ_SPARE1);
}

#ifdef CONFIG_IDLE_HOOK
static volatile bool idle_prints;

void mos_idle_hook(void)
{
	if (idle_prints)
		mos_console_write(buffer, CONFIG_UART_BUFFER);
}

CASE(output_of_the_idle_hook_delays_no_task)
{
	memset(buffer, '.', sizeof(buffer));
	idle_prints = true;
	for (int i = 0; i < 300; i++) {
		mos_ticks_t due = mos_time_ticks() + 2;

		mos_task_sleep(2);
		CHECK_EQ(mos_time_ticks() - due, 0);
	}
	idle_prints = false;
}
#endif
