/* The AIC, and how the core takes what it asks for. */
#include "board.h"

enum {
	LOW = 4,
	EQUAL = 5,
	HIGH = 8
};

static volatile uint32_t order;

static void note(uint32_t digit)
{
	order = order << 4 | digit;
}

static void note_source(void)
{
	note(AIC(AIC_ISR));
}

static void raise_others(void)
{
	note(1);
	AIC(AIC_ISCR) = BIT(EQUAL) | BIT(HIGH);
	note(2);
}

CASE(only_a_higher_priority_nests)
{
	attach(LOW, AIC_EDGE | 2, raise_others);
	attach(EQUAL, AIC_EDGE | 2, note_source);
	attach(HIGH, AIC_EDGE | 3, note_source);
	set_control(ALL_OPEN);
	AIC(AIC_ISCR) = BIT(LOW);
	CHECK_EQUAL(order, 0x1825);
}

CASE(ties_go_to_the_lowest_source)
{
	attach(LOW, AIC_EDGE | 1, note_source);
	attach(EQUAL, AIC_EDGE | 1, note_source);
	attach(HIGH, AIC_EDGE | 7, note_source);
	AIC(AIC_ISCR) = BIT(LOW) | BIT(EQUAL) | BIT(HIGH);
	CHECK_EQUAL(order, 0);
	set_control(ALL_OPEN);
	CHECK_EQUAL(order, 0x845);
}

CASE(only_edge_sources_can_be_set)
{
	AIC(AIC_SMR + 4 * LOW) = AIC_EDGE;
	AIC(AIC_ISCR) = BIT(LOW) | BIT(HIGH);
	CHECK_EQUAL(AIC(AIC_IPR), BIT(LOW));
	AIC(AIC_ICCR) = BIT(LOW);
	CHECK_EQUAL(AIC(AIC_IPR), 0);
}

CASE(withdrawn_request_gives_the_spurious_vector)
{
	AIC(AIC_SPU) = 0x5b;
	attach(LOW, AIC_EDGE, note_source);
	AIC(AIC_ISCR) = BIT(LOW);
	CHECK_EQUAL(AIC(AIC_CISR), 2);
	AIC(AIC_IDCR) = BIT(LOW);
	CHECK_EQUAL(AIC(AIC_IVR), 0x5b);
}

CASE(protect_mode_and_general_mask)
{
	attach(LOW, AIC_EDGE, note_source);
	AIC(AIC_ISCR) = BIT(LOW);
	AIC(AIC_DCR) = 2;
	CHECK_EQUAL(AIC(AIC_CISR), 0);
	AIC(AIC_DCR) = 1;
	CHECK_EQUAL(AIC(AIC_IVR), (uint32_t)note_source);
	CHECK_EQUAL(AIC(AIC_IPR), BIT(LOW));
	AIC(AIC_IVR) = 0;
	CHECK_EQUAL(AIC(AIC_IPR), 0);
	CHECK_EQUAL(AIC(AIC_ISR), LOW);
}

CASE(fiq_comes_from_source_0_or_by_forcing)
{
	attach(0, AIC_EDGE, 0);
	attach(LOW, AIC_EDGE, note_source);
	AIC(AIC_FFER) = BIT(LOW);
	set_control(0x9f);
	AIC(AIC_ISCR) = BIT(0);
	AIC(AIC_ISCR) = BIT(LOW);
	CHECK_EQUAL(last_trap.count, 2);
	CHECK_EQUAL(last_trap.cpsr & 0xff, 0xd1);
	CHECK_EQUAL(order, 0);
}

static void stop_pit(void)
{
	PIT(PIT_MR) = 1;
	for (volatile unsigned i = 0; i < 10; i++)
		;
	(void)PIT(PIT_PIVR);
	order++;
}

extern char masking_msr[];

/* The MSR runs one cycle later for each step of @delay. */
static IN_SRAM void start_pit_then_mask(uint32_t delay)
{
	__asm__ volatile("str %0, [%1]\n sub pc, %2, %3, lsl #2\n .rept 64\n nop\n .endr\n"
			 "masking_msr: msr cpsr_c, #0x9f\n nop"
			 :
			 : "r"(PIT_ON | PIT_INTERRUPTS | 1), "r"(&PIT(PIT_MR)), "r"(masking_msr),
			   "r"(delay));
}

CASE(irq_during_the_masking_msr_is_taken_after_it)
{
	unsigned late = 0;

	attach(1, 0, stop_pit);
	for (uint32_t delay = 0; delay < 64; delay++) {
		set_control(ALL_OPEN);
		start_pit_then_mask(delay);
		if (order > delay && (last_irq.spsr & BIT(7))) {
			CHECK_EQUAL(last_irq.pc, (uint32_t)masking_msr + 4);
			late++;
		}
		set_control(ALL_OPEN);
		while (order == delay)
			;
	}
	CHECK_EQUAL(late, 1);
}

CASE(idle_ends_on_a_masked_interrupt)
{
	attach(1, 0, stop_pit);
	PIT(PIT_MR) = PIT_ON | PIT_INTERRUPTS | 30000;
	PMC(PMC_SCDR) = 1;
	CHECK_RANGE(PIT(PIT_PIIR), BIT(20), BIT(20) + 1);
	PMC(PMC_SCDR) = 1; /* the request still stands, so this does not sleep */
	CHECK_RANGE(PIT(PIT_PIIR), BIT(20), BIT(20) + 20);
	CHECK_EQUAL(order, 0);
}
