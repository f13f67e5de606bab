/* What silicon would punish quietly. The comment on the line at fault is the message to expect. */
#include "board.h"

CASE(unmodelled_register)
{
	REG(0xfffe0000) = 1; /* unmodelled register 0xfffe0000 */
}

CASE(write_only_register)
{
	(void)PMC(PMC_PCER); /* write-only register 0xfffffc10 in PMC */
}

CASE(read_only_register)
{
	PIT(PIT_SR) = 0; /* read-only register 0xfffffd34 in PIT */
}

CASE(narrow_access)
{
	*(volatile uint8_t *)&PIT(PIT_MR) = 0; /* 8-bit access to PIT */
}

CASE(usart_without_clock)
{
	USART0(US_BRGR) = 26; /* USART0 is used without its clock */
}

CASE(tc_without_clock)
{
	TC(1, TC_CMR) = 0; /* TC1 is used without its clock */
}

CASE(pio_input_without_clock)
{
	(void)PIO(PIO_PDSR); /* PIO input is used without its clock */
}

CASE(usart_without_pin)
{
	start_usart0();
	PIO(0) = BIT(6);
	USART0(US_THR) = 'a'; /* PA6 is not set to function A */
}

CASE(usart_not_ready)
{
	start_usart0();
	USART0(US_THR) = 'a';
	USART0(US_THR) = 'b';
	USART0(US_THR) = 'c'; /* while TXRDY is clear */
}

CASE(usart_without_baud_rate)
{
	start_usart0();
	USART0(US_BRGR) = 0;
	USART0(US_THR) = 'a'; /* before it has a baud rate */
}

CASE(usart_gated_too_soon)
{
	start_usart0();
	USART0(US_THR) = 'a';
	PMC(PMC_PCDR) = BIT(6); /* in the middle of a character */
}

CASE(unmodelled_usart_mode)
{
	start_usart0();
	USART0(US_MR) = BIT(8); /* is not modelled */
}

CASE(unmodelled_tc_mode)
{
	PMC(PMC_PCER) = BIT(12);
	TC(0, TC_CMR) = BIT(16); /* are not modelled */
}

CASE(pdc_outside_memory)
{
	start_usart0();
	USART0(US_TPR) = 0x400000;
	USART0(US_TCR) = 1;
	USART0(US_PTCR) = BIT(8); /* the PDC reads 0x00400000 */
}

CASE(too_few_wait_states)
{
	__asm__ volatile("str %0, [%1]\n nop" /* too few wait states */
			 :
			 : "r"(0), "r"(&MC(MC_FMR)));
}

CASE(clock_and_prescaler_at_once)
{
	PMC(PMC_MCKR) = 1; /* both the source and the prescaler */
	PMC(PMC_MCKR) = 7;
}

CASE(clock_too_fast)
{
	PMC(PMC_MCKR) = 3; /* the master clock is 96.1 MHz */
	PMC(PMC_MCKR) = 7;
}

CASE(clock_source_stopped)
{
	PMC(PMC_PLLR) = 0x00481c0e; /* a source that does not run */
}

CASE(flash_fetch_while_programming)
{
	__asm__ volatile("str %0, [%1]\n nop" /* while it is being programmed */
			 :
			 : "r"(0x5a010001), "r"(&MC(MC_FCR)));
}

IN_SRAM CASE(flash_data_while_programming)
{
	MC(MC_FCR) = 0x5a010001;
	(void)REG(FLASH + 4); /* flash is read at 0x00100004 while */
}

CASE(flash_pulse_too_short)
{
	MC(MC_FMR) = 49 << 16 | 1 << 8;
	MC(MC_FCR) = 0x5a010001; /* FMCN is 49, but this flash command needs 73 */
}

IN_SRAM CASE(flash_command_while_busy)
{
	MC(MC_FCR) = 0x5a010001;
	MC(MC_FCR) = 0x5a010001; /* the last one is still running */
}

CASE(security_bit)
{
	MC(MC_FCR) = 0x5a00000f; /* the security bit is set */
}

CASE(banked_register_after_user_ldm)
{
	__asm__ volatile("ldm sp, {r0}^\n mov r0, lr" : : : "r0"); /* a banked register is used */
}

CASE(user_ldm_with_write_back)
{
	__asm__ volatile("mov r0, sp\n .inst 0xe8f00002" : : : "r0", "r1"); /* with write-back */
}
