/*
 * Bare metal for the simulator's tests. It shares nothing with MOS or with the simulator, so a
 * wrong address in either of those is not repeated here.
 */
#ifndef BOARD_H
#define BOARD_H

#include <stdbool.h>
#include <stdint.h>

#define BIT(n) (1u << (n))
#define REG(address) (*(volatile uint32_t *)(address))
#define IN_SRAM __attribute__((section(".sram"), noinline, long_call))
#define KEPT_OVER_RESET __attribute__((section(".kept")))

#define FLASH 0x00100000u
#define SRAM 0x00200000u
#define AIC(offset) REG(0xfffff000 + (offset))
#define PIO(offset) REG(0xfffff400 + (offset))
#define PMC(offset) REG(0xfffffc00 + (offset))
#define RSTC(offset) REG(0xfffffd00 + (offset))
#define RTT(offset) REG(0xfffffd20 + (offset))
#define PIT(offset) REG(0xfffffd30 + (offset))
#define WDT(offset) REG(0xfffffd40 + (offset))
#define MC(offset) REG(0xffffff00 + (offset))
#define TC(channel, offset) REG(0xfffa0000 + 0x40 * (channel) + (offset))
#define DBGU(offset) REG(0xfffff200 + (offset))
#define USART0(offset) REG(0xfffc0000 + (offset))

enum {
	AIC_SMR = 0,
	AIC_SVR = 0x80,
	AIC_IVR = 0x100,
	AIC_FVR = 0x104,
	AIC_ISR = 0x108
};
enum {
	AIC_IPR = 0x10c,
	AIC_CISR = 0x114,
	AIC_IECR = 0x120,
	AIC_IDCR = 0x124,
	AIC_ICCR = 0x128
};
enum {
	AIC_ISCR = 0x12c,
	AIC_EOICR = 0x130,
	AIC_SPU = 0x134,
	AIC_DCR = 0x138,
	AIC_FFER = 0x140
};
enum {
	PIO_PDR = 4,
	PIO_OER = 0x10,
	PIO_SODR = 0x30,
	PIO_CODR = 0x34,
	PIO_ODSR = 0x38
};
enum {
	PIO_PDSR = 0x3c,
	PIO_IER = 0x40,
	PIO_ISR = 0x4c,
	PIO_MDER = 0x50,
	PIO_OWER = 0xa0
};
enum {
	PMC_SCDR = 4,
	PMC_PCER = 0x10,
	PMC_PCDR = 0x14,
	PMC_MOR = 0x20,
	PMC_MCFR = 0x24
};
enum {
	PMC_PLLR = 0x2c,
	PMC_MCKR = 0x30,
	PMC_SR = 0x68
};
enum {
	RSTC_CR = 0,
	RSTC_SR = 4,
	RSTC_MR = 8,
	WDT_CR = 0,
	WDT_MR = 4,
	WDT_SR = 8
};
enum {
	RTT_MR = 0,
	RTT_AR = 4,
	RTT_VR = 8,
	RTT_SR = 12
};
enum {
	PIT_MR = 0,
	PIT_SR = 4,
	PIT_PIVR = 8,
	PIT_PIIR = 12
};
enum {
	MC_RCR = 0,
	MC_ASR = 4,
	MC_AASR = 8,
	MC_FMR = 0x60,
	MC_FCR = 0x64,
	MC_FSR = 0x68
};
enum {
	TC_CCR = 0,
	TC_CMR = 4,
	TC_CV = 0x10,
	TC_RA = 0x14,
	TC_RC = 0x1c,
	TC_SR = 0x20
};
enum {
	TC_IER = 0x24,
	TC_BCR = 0xc0,
	TC_BMR = 0xc4
};
enum {
	US_CR = 0,
	US_MR = 4,
	US_IER = 8,
	US_CSR = 0x14,
	US_RHR = 0x18,
	US_THR = 0x1c
};
enum {
	US_BRGR = 0x20,
	US_RTOR = 0x24,
	US_RPR = 0x100,
	US_RCR = 0x104,
	US_TPR = 0x108
};
enum {
	US_TCR = 0x10c,
	US_RNPR = 0x110,
	US_RNCR = 0x114,
	US_TNPR = 0x118,
	US_TNCR = 0x11c
};
enum {
	US_PTCR = 0x120
};

#define AIC_EDGE 0x20
#define PIT_ON BIT(24)
#define PIT_INTERRUPTS BIT(25)
#define US_RXRDY BIT(0)
#define US_TXRDY BIT(1)
#define US_TXEMPTY BIT(9)

/* For set_control(). */
#define ALL_OPEN 0x1f
#define ALL_MASKED 0xdf
#define USER_MODE 0x10

/* An image runs one case, at 48 MHz with one wait state and with interrupts masked. */
#define CASE(name) void name(void)

#define CHECK_RANGE(value, low, high) check(value, low, high, __LINE__)
#define CHECK_EQUAL(value, expected) check(value, expected, expected, __LINE__)

extern volatile struct trap {
	uint32_t count, lr, spsr, cpsr;
} last_trap;

extern volatile struct irq {
	uint32_t spsr, pc;
} last_irq;

extern uint32_t resume_after_bad_fetch;
extern uintptr_t boot_window; /* 0, but no compiler can take it for a null pointer */

void check(uint32_t value, uint32_t low, uint32_t high, unsigned line);
void print(const char *text);
void set_control(uint32_t cpsr);
void attach(unsigned source, uint32_t mode, void (*handler)(void));
void start_usart0(void);

/* Cycles since the first call, in steps of 16, for 349 ms. It takes over the PIT. */
uint32_t stopwatch(void);
void wait_cycles(uint32_t cycles);

#endif
