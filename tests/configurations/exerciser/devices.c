/* What faces the outside. The test answers each cue in brackets, on the board that takes input. */
#include "exerciser.h"
#include <mos/private/loader.h>

#define HAS_INPUT ON(BOARD_SAM7_P256)

#if ON(UART0) || ON(UART1)
static void check_port(const char *name)
{
	struct mos_io *port;
	char byte = 0;

	OK(mos_io_open(&port, name, MOS_IO_EXCLUSIVE));
	CHECK(mos_io_write(port, name, 5, PATIENCE) == 5);
	OK(mos_io_flush(port, PATIENCE));
	if (HAS_INPUT) {
		say("[port]");
		CHECK(mos_io_read(port, &byte, 1, PATIENCE) == 1 && byte == name[4]);
	}
	OK(mos_io_close(port));
}
#endif

#ifdef CONFIG_PINS
static void check_pins(void)
{
	struct mos_io *pins;

	OK(mos_io_open(&pins, "pins", 0));
	OK(mos_io_control(pins, MOS_PIN_CLAIM, MOS_PIN_LED2 | MOS_PIN_OUTPUT | MOS_PIN_HIGH));
	CHECK(mos_io_control(pins, MOS_PIN_GET, MOS_PIN_LED2) == 1);
#if HAS_INPUT
	uint32_t event = 0;

	OK(mos_io_control(pins, MOS_PIN_CLAIM,
			  MOS_PIN_BUTTON1 | MOS_PIN_PULL_UP | MOS_PIN_FALLING));
	say("[button]");
	CHECK(mos_io_read(pins, &event, sizeof(event), PATIENCE) == sizeof(event));
	CHECK(event == (MOS_PIN_BUTTON1 | MOS_PIN_FALLING));
#endif
	OK(mos_io_close(pins));
}
#endif

#ifdef CONFIG_ALARM
static void check_alarm(void)
{
	struct mos_io *alarm;
	uint32_t times = 0;

	OK(mos_io_open(&alarm, "alarm", 0));
	OK(mos_io_control(alarm, MOS_ALARM_ONCE, 2));
	CHECK(mos_io_read(alarm, &times, sizeof(times), PATIENCE) == sizeof(times) && times == 1);
	OK(mos_io_close(alarm));
#if ON(ALARM_PROCESS) && CONFIG_KERNEL_HEAP_SIZE >= 1024
	struct mos_stream *commands, *rings;
	uintptr_t ring;

	OK(mos_stream_connect(&commands, mos_io_process("alarm"), 2));
	OK(mos_stream_send(commands, MOS_IO_LISTEN, PATIENCE));
	OK(mos_stream_listen(&rings, PATIENCE));
	OK(mos_stream_accept(rings));
	OK(mos_stream_send(commands, MOS_IO_MESSAGE(MOS_ALARM_ONCE, 1), PATIENCE));
	OK(mos_stream_receive(rings, &ring, PATIENCE));
	CHECK(ring == 1);
	OK(mos_stream_disconnect(commands));
	OK(mos_stream_disconnect(rings));
#endif
}
#endif

#ifdef CONFIG_SHELL
static int type_commands(void *key, size_t size, mos_ticks_t timeout)
{
	static const char *next = "ps\rmem\rdev\r";

	(void)size, (void)timeout;
	*(char *)key = *next;
	return *next++ ? 1 : -EPIPE;
}
#endif

void check_devices(void)
{
#ifdef CONFIG_LED
	OK(mos_led_set(0, true));
	OK(mos_led_toggle(0));
#endif
#ifdef CONFIG_UART0
	check_port("uart0");
#endif
#ifdef CONFIG_UART1
	check_port("uart1");
#endif
#ifdef CONFIG_PINS
	check_pins();
#endif
#ifdef CONFIG_ALARM
	check_alarm();
#endif
#if ON(CONSOLE_UART) && HAS_INPUT /* the key comes after the answers to the host's requests */
	char key = 0;

	say("[console]");
	CHECK(mos_host_read_text(&key, 1, 10 * PATIENCE) == 1 && key == 'k');
#endif
#ifdef CONFIG_LOADER
	struct mos_loaded_version version;

	CHECK(mos_loader_version(0, &version) == -EPERM);
	CHECK(!mos_loader_own_image());
#endif
#ifdef CONFIG_SHELL
	CHECK(mos_shell_run(type_commands) == -EPIPE);
#endif
}
