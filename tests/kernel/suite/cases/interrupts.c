/* The application's interrupt handlers, and the fast interrupt. */
#include "suite.h"

static volatile int count;

static void count_one(void)
{
	count++;
}

CASE(irq_is_attached_held_back_and_detached)
{
	CHECK_EQ(mos_irq_detach(MOS_IRQ_SPARE0), -ENOENT);
	CHECK_EQ(mos_irq_enable(MOS_IRQ_SPARE0, true), -ENOENT);
	CHECK_EQ(mos_irq_attach(MOS_IRQ_COUNT, count_one, 1, MOS_IRQ_EDGE), -EINVAL);
	CHECK_EQ(mos_irq_attach(MOS_IRQ_SPARE0, count_one, MOS_IRQ_MAX_PRIORITY + 1, 0), -EINVAL);
	CHECK_EQ(mos_irq_attach(MOS_IRQ_SPARE0, count_one, 1, MOS_IRQ_FALLING), -EINVAL);
	CHECK_EQ(mos_irq_raise(MOS_IRQ_COUNT), -EINVAL);
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE0, count_one, 1, MOS_IRQ_EDGE));
	CHECK_EQ(mos_irq_attach(MOS_IRQ_SPARE0, count_one, 1, MOS_IRQ_EDGE), -EBUSY);
	CHECK_OK(mos_irq_enable(MOS_IRQ_SPARE0, false));
	CHECK(mos_irq_raise(MOS_IRQ_SPARE0) == 0 && mos_task_sleep(1) == 0 && count == 0);
	CHECK(mos_irq_enable(MOS_IRQ_SPARE0, true) == 0 && mos_task_sleep(1) == 0 && count == 1);
	CHECK_OK(mos_irq_detach(MOS_IRQ_SPARE0));
	CHECK(mos_irq_raise(MOS_IRQ_SPARE0) == 0 && mos_task_sleep(1) == 0 && count == 1);
}

static mos_pid_t woken;

static void upper(void)
{
	note('U');
	TELL(woken, note, 't');
}

static void lower(void)
{
	note('L');
}

static int middle(void)
{
	note('(');
	CHECK_OK(mos_irq_raise(MOS_IRQ_SPARE1));
	CHECK_OK(mos_irq_raise(MOS_IRQ_SPARE0));
	mos_time_ticks();
	return note(')');
}

CASE(irq_handlers_nest_by_priority_and_tasks_wait_for_all)
{
	woken = actor(HIGH);
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE0, upper, 2, MOS_IRQ_EDGE));
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE1, lower, 1, MOS_IRQ_EDGE));
	IN_HANDLER(middle);
	settle();
	CHECK_NOTES("(U)Lt");
}

#if defined(CONFIG_CHIP_AT91SAM7) && CONFIG_TICK_HZ == 1000 && !defined(CONFIG_LTO)
static void receive(void)
{
	int byte = chip_serial_receive();

	if (byte >= 0)
		CHECK_EQ(byte, count++ % 256);
}

/* The serial port shares the tick's interrupt: its bytes neither add ticks nor get lost. */
CASE(hazard_18_bytes_on_the_ticks_interrupt)
{
	CHECK_OK(mos_irq_attach(chip_serial_source, receive, 0, MOS_IRQ_LEVEL));
	CHECK_EQ(mos_irq_enable(chip_serial_source, false), -EBUSY);
	chip_serial_loop(true);
	CHECK_OK(mos_task_sleep(1));

	mos_ticks_t start = mos_time_ticks();
	uint32_t first_cycle = chip_cycles();

	for (int i = 0; i < 1000; i++)
		chip_serial_send((uint8_t)i);
	while (chip_cycles() - first_cycle < chip_hz / 10 + chip_hz / 4000)
		continue;
	CHECK_EQ(mos_time_ticks() - start, 100);
	CHECK_EQ(count, 1000);
	chip_serial_loop(false);
}
#endif

#ifdef CONFIG_FIQ
static volatile int fast_count, in_masked_code;
static volatile uint32_t worst_delay;

static void fast(void)
{
	uint32_t delay = chip_alarm_acknowledge();

	if (delay > worst_delay)
		worst_delay = delay;
	in_masked_code += chip_interrupted_masked_code();
	if (++fast_count % 16 == 0)
		mos_irq_raise(MOS_IRQ_SPARE0);
}

CASE(fiq_is_never_held_up_and_can_raise_an_irq)
{
	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE0, count_one, 1, MOS_IRQ_EDGE));
	CHECK_EQ(mos_fiq_attach(MOS_IRQ_SPARE0, fast, MOS_IRQ_EDGE), -EBUSY);
	CHECK_OK(mos_fiq_attach(chip_alarm_source, fast, MOS_IRQ_LEVEL));
	CHECK_EQ(mos_fiq_attach(MOS_IRQ_SPARE1, fast, MOS_IRQ_EDGE), -EBUSY);
	chip_alarm_start(502);
	for (int i = 0; i < 3; i++) {
		mos_pid_t pid = actor(MID);

		TELL(pid, mos_task_sleep, 1);
		await_answer(pid);
		ASK(pid, mos_task_exit);
	}
	CHECK_RANGE(worst_delay, 1, 150);
	chip_alarm_stop();
	CHECK(in_masked_code > 0 && count > 0);
	CHECK_OK(mos_irq_detach(chip_alarm_source));
	CHECK_OK(mos_fiq_attach(MOS_IRQ_SPARE1, fast, MOS_IRQ_EDGE));
}

static void withdraw_the_source(void)
{
	chip_let_through(MOS_IRQ_SPARE0, false);
	chip_alarm_stop();
	in_masked_code = chip_interrupted_masked_code();
	fast_count = 1;
}

/* A source that is masked after the core took its interrupt, before the vector is read. */
CASE(hazard_16_a_spurious_interrupt)
{
	int spurious = 0;

	CHECK_OK(mos_irq_attach(MOS_IRQ_SPARE0, count_one, 1, MOS_IRQ_EDGE));
	CHECK_OK(mos_fiq_attach(chip_alarm_source, withdraw_the_source, MOS_IRQ_LEVEL));
	for (uint32_t delay = 60; delay < 240; delay += 4) {
		CHECK_OK(mos_task_sleep(1));
		count = fast_count = 0;
		chip_alarm_start(delay);
		mos_irq_raise(MOS_IRQ_SPARE0);
		while (!fast_count)
			continue;
		spurious += in_masked_code && !count;
		CHECK_OK(mos_irq_enable(MOS_IRQ_SPARE0, true));
		CHECK(mos_task_sleep(1) == 0 && count == 1);
	}
	CHECK(spurious > 0);
}
#endif
