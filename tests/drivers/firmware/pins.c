#include "cases.h"

#define PIO_OUTPUTS REGISTER(0xfffff418)
#define PIO_OWNED REGISTER(0xfffff408)
#define PIO_SET REGISTER(0xfffff430)
#define BUTTON_MODE (MOS_PIN_PULL_UP | MOS_PIN_FALLING)

static volatile int presses;

static void count_press(void *event)
{
	CHECK_EQ(event, MOS_PIN_BUTTON2 | MOS_PIN_FALLING);
	CHECK_EQ(mos_task_parent(MOS_SELF), MOS_NO_PARENT);
	presses++;
}

MOS_PROGRAM_DEFINE(on_press, count_press, HIGH, 512);

CASE(bouncing_buttons)
{
	struct mos_io *reader = open_device("pins"), *spawner = open_device("pins");
	uint32_t event;
	int edges = 0;

	CHECK_OK(mos_io_control(reader, MOS_PIN_CLAIM,
				MOS_PIN_BUTTON1 | BUTTON_MODE | MOS_PIN_RISING));
	CHECK_OK(mos_io_control(spawner, MOS_PIN_CLAIM, MOS_PIN_BUTTON2 | BUTTON_MODE));
	CHECK_OK(mos_io_control(spawner, MOS_PIN_SPAWN, (uintptr_t)&on_press));
	mos_printf("go\n");
	for (; mos_io_read(reader, &event, sizeof(event), 300) > 0; edges++)
		CHECK_EQ(event, MOS_PIN_BUTTON1 | (edges % 2 ? MOS_PIN_RISING : MOS_PIN_FALLING));
	mos_printf("edges=%d\nspawned=%d\n", edges, presses);
}

static void raise_pin_1(void)
{
	PIO_SET = 1u << 1;
}

/* Pin 0 starts the timer and is released. A glitch on pin 1 then begins just as the timer ends. */
CASE(a_glitch_as_the_debouncing_ends_is_no_edge)
{
	const mos_ticks_t interval = MOS_MS(CONFIG_PINS_DEBOUNCE_MS) + 1;
	struct mos_io *pins = open_device("pins");
	uint32_t event;

	CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM, 1 | MOS_PIN_OUTPUT | MOS_PIN_RISING));
	for (int offset = -400; offset < 1600; offset += 32) {
		CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM, 0 | MOS_PIN_OUTPUT | MOS_PIN_RISING));
		CHECK_EQ(mos_io_read(pins, &event, sizeof(event), 3 * interval), -ETIMEDOUT);

		mos_ticks_t due = mos_time_ticks() + interval;

		CHECK_OK(mos_io_control(pins, MOS_PIN_SET, 0));
		CHECK_OK(mos_io_control(pins, MOS_PIN_RELEASE, 0));
		mos_task_sleep(interval - 2);
		interrupt_at(due * CYCLES_PER_TICK + (uint32_t)offset, raise_pin_1);
		spin(4 * CYCLES_PER_TICK);
		CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 1), 1);
		CHECK_OK(mos_io_control(pins, MOS_PIN_CLEAR, 1));
	}
}

CASE(outputs_and_open_drain)
{
	struct mos_io *pins = open_device("pins");

	CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM, 0 | MOS_PIN_OUTPUT));
	CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 0), 0);
	CHECK_OK(mos_io_control(pins, MOS_PIN_TOGGLE, 0));
	CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 0), 1);
	CHECK_OK(mos_io_control(pins, MOS_PIN_CLEAR, 0));
	CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 0), 0);
	CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM,
				1 | MOS_PIN_OUTPUT | MOS_PIN_OPEN_DRAIN | MOS_PIN_HIGH |
					MOS_PIN_PULL_UP));
	CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 1), 1);
	mos_printf("go\n");
	mos_task_sleep(10); /* something else pulls the line low */
	CHECK_EQ(mos_io_control(pins, MOS_PIN_GET, 1), 0);
	CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM, MOS_PIN_LED1 | MOS_PIN_OUTPUT));
	CHECK_EQ(mos_led_toggle(0), -EBUSY);
	CHECK_OK(mos_io_close(pins));
	CHECK_OK(mos_led_toggle(0));
	CHECK_EQ(PIO_OUTPUTS, 1u << MOS_PIN_LED1 | 1u << MOS_PIN_LED2);
}

static void nothing(void)
{
}

CASE(a_pin_or_interrupt_in_use_changes_nothing)
{
	struct mos_io *pins = open_device("pins"), *other = open_device("pins"), *uart;
	uint32_t outputs = PIO_OUTPUTS, owned = PIO_OWNED;

	CHECK_EQ(mos_io_control(pins, MOS_PIN_CLAIM, 32 | MOS_PIN_OUTPUT), -EINVAL);
	CHECK_EQ(mos_io_control(pins, MOS_PIN_CLAIM, 3 | MOS_PIN_OPEN_DRAIN), -EINVAL);
	CHECK_EQ(mos_io_control(pins, MOS_PIN_CLAIM, 10 | MOS_PIN_OUTPUT), -EBUSY); /* console */
	CHECK_EQ(mos_io_control(pins, MOS_PIN_SPAWN, 12), -EINVAL);
	CHECK_OK(mos_io_control(pins, MOS_PIN_CLAIM, 5));
	CHECK_EQ(mos_io_control(pins, MOS_PIN_SET, 5), -EPERM);
	CHECK_EQ(mos_io_control(other, MOS_PIN_CLAIM, 5 | MOS_PIN_OUTPUT), -EBUSY);
	CHECK_EQ(mos_io_control(other, MOS_PIN_RELEASE, 5), -EPERM);
	CHECK_EQ(mos_io_open(&uart, "uart0", 0), -EBUSY);

	CLOCKS_ON = 1u << MOS_IRQ_USART1;
	CHECK_OK(mos_irq_attach(MOS_IRQ_USART1, nothing, 1, MOS_IRQ_LEVEL));
	CHECK_EQ(mos_io_open(&uart, "uart1", 0), -EBUSY);
	CHECK_EQ(CLOCKS, 1u << MOS_IRQ_PIOA | 1u << MOS_IRQ_USART1);
	CHECK_EQ(PIO_OUTPUTS, outputs);
	CHECK_EQ(PIO_OWNED, owned);

	CHECK_OK(mos_io_control(pins, MOS_PIN_RELEASE, 5));
	CHECK_OK(mos_io_open(&uart, "uart0", 0));
}

CASE(a_drivers_interrupt_is_not_the_applications)
{
	struct mos_io *pins = open_device("pins");

	CHECK_EQ(mos_irq_detach(MOS_IRQ_PIOA), -EBUSY);
	CHECK_EQ(mos_irq_enable(MOS_IRQ_PIOA, false), -EBUSY);
	CHECK_EQ(mos_irq_detach(MOS_IRQ_SYSTEM), -ENOENT); /* the tick's and the console's */
	CHECK_EQ(mos_irq_enable(MOS_IRQ_SYSTEM, false), -EBUSY);
	CHECK_OK(mos_io_close(pins));
	CHECK_OK(mos_irq_attach(MOS_IRQ_PIOA, nothing, 1, MOS_IRQ_LEVEL));
	CHECK_OK(mos_irq_enable(MOS_IRQ_PIOA, false));
	CHECK_OK(mos_irq_detach(MOS_IRQ_PIOA));
}
