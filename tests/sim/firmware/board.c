#include "board.h"

extern uint32_t data_start[], data_end[], data_image[], bss_start[], bss_end[];

/* The linker makes this another name for the case to run. */
void chosen_case(void);

volatile struct trap last_trap;
volatile struct irq last_irq;
uint32_t resume_after_bad_fetch;
uintptr_t boot_window;

static unsigned checks;

void print(const char *text)
{
	for (; *text; text++) {
		while (!(DBGU(US_CSR) & US_TXRDY))
			;
		DBGU(US_THR) = *text;
	}
	while (!(DBGU(US_CSR) & US_TXEMPTY))
		;
}

static void print_number(uint32_t number)
{
	if (number >= 10)
		print_number(number / 10);
	print((char[]){'0' + number % 10, '\0'});
}

void check(uint32_t value, uint32_t low, uint32_t high, unsigned line)
{
	checks++;
	if (value >= low && value <= high)
		return;
	print("FAIL in line ");
	print_number(line);
	print(": got ");
	print_number(value);
	print("\n");
}

/* An FIQ resumes the instruction that it came before; the others step over theirs. */
uint32_t on_trap(uint32_t lr, uint32_t spsr, uint32_t cpsr)
{
	last_trap = (struct trap){last_trap.count + 1, lr, spsr, cpsr};
	if ((cpsr & 0x1f) == 0x11) {
		AIC(AIC_ICCR) = ~BIT(0);
		(void)AIC(AIC_FVR);
		return lr - 4;
	}
	if ((cpsr & 0x1f) != 0x17)
		return lr;
	if (lr >= 0x300000)
		return resume_after_bad_fetch;
	return lr - (spsr & BIT(5) ? 6 : 4);
}

void attach(unsigned source, uint32_t mode, void (*handler)(void))
{
	AIC(AIC_SMR + 4 * source) = mode;
	AIC(AIC_SVR + 4 * source) = (uint32_t)handler;
	AIC(AIC_IECR) = BIT(source);
}

void start_usart0(void)
{
	PMC(PMC_PCER) = BIT(6);
	PIO(PIO_PDR) = BIT(5) | BIT(6);
	USART0(US_MR) = 0x8c0;
	USART0(US_BRGR) = 26;
	USART0(US_CR) = BIT(4) | BIT(6);
}

uint32_t stopwatch(void)
{
	PIT(PIT_MR) = PIT_ON | 0xfffff;
	return 16 * (PIT(PIT_PIIR) & 0xfffff);
}

void wait_cycles(uint32_t cycles)
{
	for (uint32_t start = stopwatch(); stopwatch() - start < cycles;)
		;
}

static void set_clock(unsigned offset, uint32_t value, uint32_t ready)
{
	PMC(offset) = value;
	while (!(PMC(PMC_SR) & ready))
		;
}

void boot(void)
{
	MC(MC_FMR) = 73 << 16 | 1 << 8;
	set_clock(PMC_MOR, 0x0601, BIT(0));
	set_clock(PMC_PLLR, 0x00481c0e, BIT(2));
	set_clock(PMC_MCKR, 4, BIT(3));
	set_clock(PMC_MCKR, 7, BIT(3));
	for (uint32_t i = 0; (uintptr_t)&data_start[i] < (uintptr_t)data_end; i++)
		data_start[i] = data_image[i];
	for (uint32_t i = 0; (uintptr_t)&bss_start[i] < (uintptr_t)bss_end; i++)
		bss_start[i] = 0;
	PIO(PIO_PDR) = BIT(9) | BIT(10);
	DBGU(US_MR) = 0x800;
	DBGU(US_BRGR) = 26;
	DBGU(US_CR) = BIT(4) | BIT(6);

	chosen_case();
	print_number(checks);
	print(" checks done\n");
	for (;;)
		;
}
