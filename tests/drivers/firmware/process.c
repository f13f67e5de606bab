#include "cases.h"
#include <mos/private/calls.h>

static void follow_alarm(void *argument)
{
	mos_ticks_t period = (uintptr_t)argument, began = mos_time_ticks();
	struct mos_io *alarm = open_device("alarm");
	uint32_t times;

	CHECK_OK(mos_io_control(alarm, MOS_ALARM_EVERY, period));
	for (unsigned int i = 1; i <= 20; i++) {
		CHECK_EQ(mos_io_read(alarm, &times, sizeof(times), MOS_FOREVER), sizeof(times));
		CHECK_RANGE(mos_time_ticks() - began, i * period, i * period + 1);
	}
	mos_task_sleep(3 * period + 1);
	mos_io_read(alarm, &times, sizeof(times), MOS_NO_WAIT);
	CHECK_EQ(times, 3);
	CHECK_EQ(mos_io_control(alarm, MOS_ALARM_ONCE, 0), -EINVAL);
	CHECK_OK(mos_io_control(alarm, MOS_ALARM_ONCE, 5));
	CHECK_EQ(mos_io_read(alarm, &times, sizeof(times), 7), sizeof(times));
	CHECK_EQ(mos_io_read(alarm, &times, sizeof(times), 50), -ETIMEDOUT);
}

CASE(alarms_of_several_clients)
{
	mos_pid_t quick = start(follow_alarm, HIGH, (void *)7);

	CHECK_OK(mos_task_join(start(follow_alarm, HIGH, (void *)11), 400));
	CHECK_OK(mos_task_join(quick, MOS_NO_WAIT));
	CHECK_EQ(device_record("alarm").handles, 0);
}

static void read_for_ever(void *unused)
{
	char byte;

	(void)unused;
	mos_io_read(open_device("uart0"), &byte, 1, MOS_FOREVER);
	mos_printf("FAILED: a dead client went on\n");
}

CASE(a_client_dies_in_a_request)
{
	mos_pid_t victim = start(read_for_ever, HIGH, NULL);
	struct mos_io *uart = open_device("uart0");
	char text[8] = "";

	CHECK_OK(mos_task_kill(victim));
	CHECK_EQ(device_record("uart0").handles, 1);
	mos_printf("go\n");
	CHECK_EQ(mos_io_read(uart, text, sizeof(text), 50), 4);
	CHECK_OK(strcmp(text, "ping"));
}

#ifdef CONFIG_IO_PROCESSES
static uint64_t cycles_of(mos_pid_t pid)
{
	struct mos_stats_task task = {0};

	for (unsigned int i = 0; mos_stats_task(i, &task) != -ENOENT && task.pid != (uint32_t)pid;)
		i++;
	return task.cpu_cycles;
}

CASE(process_sleeps_and_restarts)
{
	struct mos_io *alarm = open_device("alarm");
	mos_pid_t process = mos_io_process("alarm");
	uint64_t before = cycles_of(process);
	uint32_t times;

	mos_task_sleep(500);
	CHECK_EQ(cycles_of(process) - before, 0);
	CHECK_OK(mos_io_control(alarm, MOS_ALARM_ONCE, 5));
	CHECK_RANGE(cycles_of(process) - before, 100, 10000);
	CHECK_OK(mos_task_kill(process));
	CHECK_EQ(mos_io_read(alarm, &times, sizeof(times), 10), sizeof(times));
	CHECK_RANGE(mos_io_process("alarm"), process + 1, process + 64);
	mos_sched_lock();
	CHECK_EQ(mos_io_control(alarm, MOS_ALARM_STOP, 0), -EPERM);
	mos_sched_unlock();
}

static struct mos_stream *connect_to(const char *device, struct mos_stream **input)
{
	struct mos_stream *output = NULL;

	CHECK_OK(mos_stream_connect(&output, mos_io_process(device), MOS_STREAM_DEFAULT_DEPTH));
	CHECK_OK(mos_stream_send(output, MOS_IO_LISTEN, 5));
	CHECK_OK(mos_stream_listen(input, 5));
	CHECK_OK(mos_stream_accept(*input));
	return output;
}

static void check_timeouts_hold(struct mos_io *uart, mos_ticks_t grace)
{
	mos_ticks_t began = mos_time_ticks();
	char byte = 0;

	CHECK_EQ(mos_io_read(uart, &byte, 1, 10), -ETIMEDOUT);
	CHECK_EQ(mos_io_write(uart, &byte, 1, MOS_NO_WAIT), -EAGAIN);
	CHECK_RANGE(mos_time_ticks() - began - 2 * grace, 10, 11);
}

static void hog(void *unused)
{
	(void)unused;
	for (;;)
		continue;
}

CASE(timeouts_hold_while_a_process_cannot_run)
{
	struct mos_io *uart = open_device("uart0");
	mos_pid_t process = mos_io_process("uart0");
	struct mos_stream *input;

	CHECK_OK(mos_task_suspend(process));
	check_timeouts_hold(uart, 0);
	CHECK_OK(mos_task_resume(process));

	CHECK_OK(mos_task_set_priority(process, 0));
	CHECK_OK(mos_power_set_floor(LOW));
	check_timeouts_hold(uart, 0);
	CHECK_OK(mos_power_set_floor(0));

	mos_pid_t busy = start(hog, LOW, NULL);

	check_timeouts_hold(uart, MOS_MS(1000));
	CHECK_OK(mos_task_kill(busy));

	connect_to("uart0", &input); /* until this is given up, the process cannot start again */
	CHECK_OK(mos_task_kill(process));
	check_timeouts_hold(uart, 0);
	CHECK_OK(mos_stream_disconnect(input));
	CHECK_EQ(mos_io_write(uart, "x", 1, MOS_NO_WAIT), 1);
}

static void subscribe_and_end(void *unused)
{
	struct mos_stream *input;

	(void)unused;
	mos_stream_send(connect_to("alarm", &input), MOS_IO_MESSAGE(MOS_ALARM_EVERY, 1), 5);
	mos_task_sleep(40); /* its input fills up */
}

CASE(process_limits_its_streams)
{
	struct mos_stream *input, *output = connect_to("alarm", &input), *more;
	mos_pid_t process = mos_io_process("alarm");

	CHECK_EQ(mos_io_process("absent"), -ENODEV);
	CHECK_EQ(mos_io_serve(), -EPERM);
	CHECK_OK(mos_stream_send_acked(output, MOS_IO_LISTEN, 5));
	CHECK_EQ(mos_stream_listen(&more, 3), -ETIMEDOUT);

	CHECK_OK(mos_stream_disconnect(input));
	CHECK_OK(mos_stream_send(output, MOS_IO_MESSAGE(MOS_ALARM_ONCE, 1), 5));
	mos_task_sleep(3);
	CHECK_OK(mos_stream_send(output, MOS_IO_LISTEN, 5));
	CHECK_OK(mos_stream_listen(&input, 5));

	for (int client = 2; client <= CONFIG_IO_STREAM_CLIENTS + 1; client++) {
		CHECK_OK(mos_stream_connect(&more, process, 1));

		int result = mos_stream_send_acked(more, MOS_IO_MESSAGE(MOS_ALARM_STOP, 0), 5);

		CHECK_EQ(result, client <= CONFIG_IO_STREAM_CLIENTS ? 0 : -ECONNREFUSED);
	}
	CHECK_EQ(device_record("alarm").handles, CONFIG_IO_STREAM_CLIENTS);
}

CASE(process_over_streams)
{
	struct mos_stream *input, *output = connect_to("alarm", &input);
	uintptr_t word;

	CHECK_OK(mos_task_join(start(subscribe_and_end, HIGH, NULL), 50));
	CHECK_EQ(device_record("alarm").handles, 1);
	CHECK_OK(mos_stream_send(output, MOS_IO_MESSAGE(MOS_ALARM_ONCE, 10), 5));
	CHECK_EQ(mos_stream_receive(input, &word, 8), -ETIMEDOUT);
	CHECK_OK(mos_stream_receive(input, &word, 4));
	CHECK_EQ(word, 1);
	CHECK_OK(mos_stream_send(output, MOS_IO_MESSAGE(MOS_PIN_GET, 0), 5));
	CHECK_EQ(mos_stream_receive(input, &word, 5), -EPIPE);

	output = connect_to("uart0", &input);
	mos_printf("go\n");
	while (mos_stream_receive(input, &word, 50) == 0)
		CHECK_OK(mos_stream_send(output, word, MOS_FOREVER));
	for (int i = 0; i < 1000; i++) /* more than the port's buffer holds */
		CHECK_OK(mos_stream_send(output, '.', MOS_FOREVER));
	mos_task_sleep(60);
}
#endif
