/* The devices, with input from the test's script. The test compares what comes out. */
#include "stress.h"

#define POLL MOS_MS(100)

static struct mos_io *buttons, *spawning_button, *unread_alarm;

TALLY(button_edges);
TALLY(button_tasks);
TALLY(alarms);

static struct mos_io *open_device(const char *name)
{
	struct mos_io *io = NULL;

	EXPECT_OK(mos_io_open(&io, name, 0));
	return io;
}

static void count_press(void *unused)
{
	(void)unused;
	count(&button_tasks);
}

static MOS_PROGRAM_DEFINE(on_press, count_press, STEADY, 128);

/* The plan finds the counters of the first two by the places of their handles. */
void devices_open(void)
{
	buttons = open_device("pins");
	unread_alarm = open_device("alarm");
	spawning_button = open_device("pins");
	EXPECT_OK(mos_io_control(buttons, MOS_PIN_CLAIM,
				 MOS_PIN_BUTTON1 | MOS_PIN_RISING | MOS_PIN_FALLING));
	EXPECT_OK(mos_io_control(unread_alarm, MOS_ALARM_EVERY, MOS_MS(500)));
	EXPECT_OK(
		mos_io_control(spawning_button, MOS_PIN_CLAIM, MOS_PIN_BUTTON2 | MOS_PIN_FALLING));
	EXPECT_OK(mos_io_control(spawning_button, MOS_PIN_SPAWN, (uintptr_t)&on_press));
}

AUDIT(an_alarms_count_stops_at_its_end)
{
	uint32_t times = 0;

	if (phase == plan->phases) {
		EXPECT_OK(mos_io_read(unread_alarm, &times, sizeof(times), MOS_NO_WAIT));
		EXPECT(times == UINT32_MAX);
		EXPECT_OK(mos_io_control(unread_alarm, MOS_ALARM_STOP, 0));
	}
}

static void echo(const char *port)
{
	struct mos_io *uart = open_device(port);
	char bytes[192];

	while (!phase_is_ending) {
		int size = mos_io_read(uart, bytes, 1 + below(sizeof(bytes)), POLL);

		if (IN_TIME(size))
			EXPECT(mos_io_write(uart, bytes, (size_t)size, PATIENCE) == size);
	}
	EXPECT(mos_io_control(uart, MOS_UART_OVERRUNS, 0) == 0);
}

ROLE(echo_through_a_process, MOS_MAX_PRIORITY)
{
	echo("uart0");
}

ROLE(echo_directly, MOS_MAX_PRIORITY)
{
	echo("uart1");
}

ROLE(button_reader, STEADY)
{
	uint32_t event;

	while (carry_on()) {
		while (IN_TIME(mos_io_read(buttons, &event, sizeof(event), POLL)))
			EXPECT(event == (MOS_PIN_BUTTON1 |
					 (button_edges++ % 2 ? MOS_PIN_RISING : MOS_PIN_FALLING)));
	}
}

/* The alarm starts between two readings of the clock, which bound what it may have counted. */
ROLE(alarm_listener, STEADY)
{
	mos_ticks_t period = 20 + phase->rest, earliest = mos_time_ticks(), counted = 0;
	struct mos_stream *commands = connect_to(mos_io_process("alarm"), 2), *events;
	uintptr_t times;

	EXPECT_OK(mos_stream_send(commands, MOS_IO_MESSAGE(MOS_ALARM_EVERY, period), PATIENCE));
	EXPECT_OK(mos_stream_send(commands, MOS_IO_LISTEN, PATIENCE));
	EXPECT_OK(mos_stream_listen(&events, PATIENCE));
	EXPECT_OK(mos_stream_accept(events));

	mos_ticks_t latest = mos_time_ticks();

	for (unsigned int late = 0; carry_on() || mos_time_ticks() - latest >= counted + period;) {
		EXPECT_OK(mos_stream_receive(events, &times, PATIENCE));
		alarms += times;
		counted += times * period;
		EXPECT(counted <= mos_time_ticks() - earliest);
		late = mos_time_ticks() - latest >= counted + period ? late + 1 : 0;
		EXPECT(late < 20); /* so one was lost */
	}
}
