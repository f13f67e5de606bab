/* The devices at work: blinking LEDs, a serial echo, a button that spawns a task, and the shell. */
#include <mos/mos.h>

#define TASK_BYTES 768
#define FIRST_REPORT MOS_MS(750)
#define REPORT_INTERVAL MOS_MS(10000)

static struct mos_io *open_device(const char *name, unsigned int flags)
{
	struct mos_io *io;
	int error = mos_io_open(&io, name, flags);

	if (error) {
		mos_printf("demo: cannot open %s: error %d\n", name, error);
		mos_task_exit();
	}
	return io;
}

static void blink_main(void *argument)
{
	unsigned int led = (uintptr_t)argument;
	struct mos_io *alarm = open_device("alarm", 0);
	uint32_t times;

	mos_io_control(alarm, MOS_ALARM_EVERY, MOS_MS(250) << led);
	while (mos_io_read(alarm, &times, sizeof(times), MOS_FOREVER) > 0)
		mos_led_toggle(led);
}

static void echo_main(void *unused)
{
	struct mos_io *uart = open_device("uart0", MOS_IO_EXCLUSIVE);
	char bytes[128];
	int count;

	(void)unused;
	while ((count = mos_io_read(uart, bytes, sizeof(bytes), MOS_FOREVER)) > 0)
		mos_io_write(uart, bytes, (size_t)count, MOS_FOREVER);
}

static void greet_main(void *event)
{
	mos_printf("Hello from task %d, spawned by %s.\n", mos_task_self(),
		   event ? "the button" : "the shell");
}

MOS_PROGRAM_DEFINE(blink, blink_main, 3, TASK_BYTES, .id = 1);
MOS_PROGRAM_DEFINE(echo, echo_main, 4, TASK_BYTES, .id = 2);
MOS_PROGRAM_DEFINE(greet, greet_main, 2, TASK_BYTES, .id = 3);

#ifdef CONFIG_SHELL
static void shell_main(void *unused)
{
	(void)unused;
	mos_printf("Type 'help' for the shell's commands.\n");
	mos_shell_run(mos_host_read_text);
}

MOS_TASK_DEFINE(shell, shell_main, 1, MOS_SHELL_DATA_BYTES);
#endif

static void watch_button(void)
{
#if defined(MOS_PIN_BUTTON1) && defined(CONFIG_SOURCE_TASKS)
	struct mos_io *pins = open_device("pins", MOS_IO_KEEP);

	mos_io_control(pins, MOS_PIN_SPAWN, (uintptr_t)&greet);
	mos_io_control(pins, MOS_PIN_CLAIM, MOS_PIN_BUTTON1 | MOS_PIN_PULL_UP | MOS_PIN_FALLING);
	mos_printf("Button 1 spawns a task.\n");
#endif
}

static void start(struct mos_program *program, void *argument)
{
	mos_pid_t pid = mos_task_spawn(program, argument);

	if (pid < 0)
		mos_printf("cannot spawn: %s\n",
			   pid == -EAGAIN ? "raise CONFIG_TASK_LIMIT" : "no room");
}

void mos_root(void)
{
	mos_printf("MOS demo: alarms blink the LEDs, and uart0 echoes.\n");
	for (uintptr_t led = 0; led < MOS_LED_COUNT; led++)
		start(&blink, (void *)led);
	start(&echo, NULL);
	watch_button();
#ifdef CONFIG_STATS_LINK
	for (mos_task_sleep(FIRST_REPORT);; mos_task_sleep(REPORT_INTERVAL))
		mos_stats_report();
#endif
}
