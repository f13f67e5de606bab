/* Three nesting handlers at random times: a hardware timer's, one that FIQ raises, the tick's. */
#include "stress.h"

struct hardware_timer {
	volatile uint32_t control, mode, unused[5], limit, status, irq_enable;
};

#define ORDINARY ((struct hardware_timer *)0xfffa0000)
#define FAST ((struct hardware_timer *)0xfffa0040)
#define CLOCKS_ON (*(volatile uint32_t *)0xfffffc10)
#define START 5
#define ONE_SHOT_BY_128 (1u << 15 | 1u << 6 | 3)
#define AT_LIMIT (1u << 4)
#define COUNTS_PER_TICK 375

#define HANDLERS 3

extern void (*const __start_interrupt_steps[])(void), (*const __stop_interrupt_steps[])(void);

TALLY(timer_interrupts);
TALLY(fast_interrupts);
TALLY(raised_interrupts);

static void take_steps(unsigned int handler)
{
	for_each_in(interrupt_steps, step)
	{
		if ((unsigned int)(step - __start_interrupt_steps) % HANDLERS == handler)
			(*step)();
	}
}

static void wind(struct hardware_timer *timer)
{
	(void)timer->status;
	timer->limit = 4 + below(COUNTS_PER_TICK * (3 + phase->rest));
	timer->control = START;
}

static void on_hardware_timer(void)
{
	wind(ORDINARY);
	timer_interrupts++;
	take_steps(0);
}

static void on_fast_interrupt(void)
{
	wind(FAST);
	fast_interrupts++;
	mos_irq_raise(MOS_IRQ_SPARE0);
}

static void on_raised(void)
{
	EXPECT(++raised_interrupts <= fast_interrupts);
	take_steps(1);
}

static void on_tick(void *unused);
static MOS_TIMER_DEFINE(ticking, on_tick, NULL);

static void on_tick(void *unused)
{
	(void)unused;
	EXPECT_OK(mos_timer_start(&ticking, 1 + below(3 + phase->rest), 0));
	take_steps(2);
}

static void start(struct hardware_timer *timer)
{
	timer->mode = ONE_SHOT_BY_128;
	timer->irq_enable = AT_LIMIT;
	wind(timer);
}

void interrupts_start(void)
{
	CLOCKS_ON = 1u << MOS_IRQ_TC0 | 1u << MOS_IRQ_TC1;
	start(ORDINARY);
	start(FAST);
	EXPECT_OK(mos_irq_attach(MOS_IRQ_SPARE0, on_raised, 3, MOS_IRQ_EDGE));
	EXPECT_OK(mos_irq_attach(MOS_IRQ_TC0, on_hardware_timer, 5, MOS_IRQ_LEVEL));
	EXPECT_OK(mos_fiq_attach(MOS_IRQ_TC1, on_fast_interrupt, MOS_IRQ_LEVEL));
	EXPECT_OK(mos_timer_start(&ticking, 1, 0));
}

void interrupts_stop(void)
{
	EXPECT_OK(mos_timer_stop(&ticking));
	EXPECT_OK(mos_irq_detach(MOS_IRQ_TC1));
	EXPECT_OK(mos_irq_detach(MOS_IRQ_TC0));
	EXPECT_OK(mos_irq_detach(MOS_IRQ_SPARE0));
}
