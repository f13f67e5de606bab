/* The portable pins: who owns which, and edges without their bounces. */
#include "drivers/pins/pins.h"
#include "kernel/call/check.h"
#include "kernel/io/device.h"
#include "kernel/window.h"
#include <string.h>

#define QUEUED_EVENTS 8
#define OUTPUT_MODES (MOS_PIN_OUTPUT | MOS_PIN_OPEN_DRAIN | MOS_PIN_HIGH)
#define MODES (OUTPUT_MODES | MOS_PIN_PULL_UP | MOS_PIN_RISING | MOS_PIN_FALLING)

struct client {
	uint32_t claimed;
	struct mos_program *spawns;
	uint8_t taken, given; /* events so far; they wrap */
	uint16_t events[QUEUED_EVENTS];
};

static struct client clients[CONFIG_IO_HANDLES] MOS_KERNEL_BSS;
static uint8_t owners[MOS_PIN_COUNT] MOS_KERNEL_BSS; /* of claimed pins: an index of clients[] */

static struct {
	uint32_t claimed, outputs, rising, falling;
	uint32_t steady_levels;
	uint32_t moved;    /* in the running interval of the timer */
	uint32_t settling; /* moved in the interval before, and are steady if they now do not */
} pins MOS_KERNEL_BSS;

static void end_interval(void *unused);
static struct mos_timer debouncing MOS_KERNEL_DATA = {.callback = end_interval};

uint32_t pins_claimed(void)
{
	return pins.claimed;
}

static void note_changes(void)
{
	pins.moved |= pins_chip_changes() & (pins.rising | pins.falling);
}

/* A bouncing pin does not interrupt: the timer looks at it instead. */
static void keep_watch(void)
{
	uint32_t restless = pins.moved | pins.settling;

	pins_chip_watch((pins.rising | pins.falling) & ~restless);
	if (restless && !timer_remaining(&debouncing))
		timer_start(&debouncing, MOS_MS(CONFIG_PINS_DEBOUNCE_MS) + 1, 0);
}

void pins_interrupt(void)
{
	arch_irq_mask();
	note_changes();
	if (!pins.settling && !timer_remaining(&debouncing)) { /* an interval begins now */
		pins.settling = pins.moved;
		pins.moved = 0;
	}
	keep_watch();
	arch_irq_unmask();
}

static void deliver(unsigned int pin, unsigned int edge)
{
	struct client *client = &clients[owners[pin]];
	struct mos_io *io = io_at(owners[pin]);

	if (IS_ENABLED(CONFIG_SOURCE_TASKS) && client->spawns) {
		if (sys_source_spawn(client->spawns, (void *)(uintptr_t)(pin | edge)) < 0)
			io->device->errors++;
	} else if ((uint8_t)(client->given - client->taken) == QUEUED_EVENTS) {
		io->device->errors++;
	} else {
		client->events[client->given++ % QUEUED_EVENTS] = pin | edge;
		device_notify(io->device, io);
	}
}

static void report_steady_pins(void)
{
	uint32_t levels = pins_chip_levels(); /* first, so that a later change counts as a move */

	note_changes();

	uint32_t flipped = pins.settling & ~pins.moved & (levels ^ pins.steady_levels);
	uint32_t wanted = flipped & ((levels & pins.rising) | (~levels & pins.falling));

	pins.steady_levels ^= flipped;
	pins.settling = pins.moved;
	pins.moved = 0;
	keep_watch();
	for (unsigned int pin = 0; wanted; pin++, wanted >>= 1) {
		window_open();
		if (wanted & pins.claimed >> pin & 1)
			deliver(pin, levels >> pin & 1 ? MOS_PIN_RISING : MOS_PIN_FALLING);
	}
}

static void end_interval(void *unused)
{
	(void)unused;
	arch_irq_mask();
	if (!timer_remaining(&debouncing)) /* else an edge has just begun a new interval */
		report_steady_pins();
	arch_irq_unmask();
}

static int claim(struct mos_io *io, unsigned int pin, uintptr_t mode)
{
	uint32_t mask = 1u << pin;

	if (mode & ~MODES || (mode & OUTPUT_MODES && !(mode & MOS_PIN_OUTPUT)))
		return -EINVAL;
	if ((pins.claimed | pins_chip_busy()) & mask)
		return -EBUSY;
	pins_chip_configure(mask, mode);
	note_changes(); /* those of this pin so far are no edges */
	owners[pin] = io_index(io);
	clients[owners[pin]].claimed |= mask;
	pins.claimed |= mask;
	pins.outputs |= mode & MOS_PIN_OUTPUT ? mask : 0;
	pins.rising |= mode & MOS_PIN_RISING ? mask : 0;
	pins.falling |= mode & MOS_PIN_FALLING ? mask : 0;
	pins.steady_levels = (pins.steady_levels & ~mask) | (pins_chip_levels() & mask);
	keep_watch();
	return 0;
}

static void release(struct client *client, uint32_t mask)
{
	pins_chip_release(mask);
	client->claimed &= ~mask;
	pins.claimed &= ~mask;
	pins.outputs &= ~mask;
	pins.rising &= ~mask;
	pins.falling &= ~mask;
	pins.moved &= ~mask;
	pins.settling &= ~mask;
	keep_watch();
}

static int use(struct client *client, unsigned int command, uint32_t mask)
{
	if (!(client->claimed & mask))
		return -EPERM;
	if (command == MOS_PIN_GET)
		return (pins_chip_levels() & mask) != 0;
	if (command == MOS_PIN_RELEASE)
		release(client, mask);
	else if (!(pins.outputs & mask))
		return -EPERM;
	else if (command == MOS_PIN_TOGGLE)
		pins_chip_drive(mask, !(pins_chip_driven() & mask));
	else
		pins_chip_drive(mask, command == MOS_PIN_SET);
	return 0;
}

static int pins_control(struct mos_io *io, unsigned int command, uintptr_t value)
{
	struct client *client = &clients[io_index(io)];
	uintptr_t pin = command == MOS_PIN_CLAIM ? MOS_PIN_NUMBER(value) : value;

	if (IS_ENABLED(CONFIG_SOURCE_TASKS) && command == MOS_PIN_SPAWN) {
		struct mos_program *program = (struct mos_program *)value;

		if (program && bad_handle(program, MOS_KIND_PROGRAM))
			return -EINVAL;
		client->spawns = program;
		return 0;
	}
	if (command < MOS_PIN_CLAIM || command > MOS_PIN_TOGGLE)
		return -ENOTSUP;
	if (pin >= MOS_PIN_COUNT)
		return -EINVAL;
	return command == MOS_PIN_CLAIM ? claim(io, pin, value - pin)
					: use(client, command, 1u << pin);
}

static int pins_read(struct mos_io *io, void *buffer, size_t size)
{
	struct client *client = &clients[io_index(io)];
	size_t done = 0;

	while (client->taken != client->given && size - done >= sizeof(uint32_t)) {
		uint32_t event = client->events[client->taken++ % QUEUED_EVENTS];

		memcpy((char *)buffer + done, &event, sizeof(event));
		done += sizeof(event);
		window_open();
	}
	return done ? (int)done : -EAGAIN;
}

static int pins_open(struct mos_io *io)
{
	clients[io_index(io)] = (struct client){.claimed = 0};
	return io->device->handles ? 0 : pins_chip_start();
}

static void pins_close(struct mos_io *io)
{
	struct client *client = &clients[io_index(io)];

	release(client, client->claimed);
	if (!io->device->handles) {
		timer_stop(&debouncing);
		pins_chip_stop();
	}
}

static void pins_power(struct device *device, bool on)
{
	(void)device;
	pins_chip_power(on);
}

static const struct device_class pins_class = {
	.power = pins_power,
	.open = pins_open,
	.close = pins_close,
	.read = pins_read,
	.control = pins_control,
	.reads_events = true,
};

DEVICE_DEFINE(pins, &pins_class, NULL, NULL, CONFIG_PINS_PROCESS);
