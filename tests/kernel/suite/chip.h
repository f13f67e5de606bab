/* All that the suite needs of the chip and the core. A port provides it. */
#ifndef CHIP_H
#define CHIP_H

#include <stdbool.h>
#include <stdint.h>

/* ---- For the runner. These work whatever the kernel's configuration. ---- */

void chip_init(void);
void chip_print(const char *text); /* returns once the text has left */
void chip_every_second(void (*handler)(void));

/* ---- Timers that the kernel knows nothing of ---- */

/* Return: a count of cycles that is right to within CHIP_CYCLES_STEP, for a second after boot. */
uint32_t chip_cycles(void);
#define CHIP_CYCLES_STEP 1024
extern const uint32_t chip_hz;

/* The alarm asks for this level-triggered source every @cycles, at most 100000, until stopped. */
extern const unsigned int chip_alarm_source;
void chip_alarm_start(uint32_t cycles);
void chip_alarm_stop(void);

/* For its handler: ends the request. Return: the cycles since it was made. */
uint32_t chip_alarm_acknowledge(void);

/* ---- The core ---- */

uintptr_t chip_stack_pointer(void); /* as the caller has it */
bool chip_is_privileged(void);

/* Tries to become privileged and to mask interrupts. Return: whether anything changed. */
bool chip_seize_core(void);

/* Fills every register and flag from @seed and loops @rounds times. Return: whether they held. */
bool chip_hold_registers(uint32_t seed, uint32_t rounds);

/* Calls @function(@a, @b). Return: whether the registers that a function must keep were kept. */
bool chip_call_keeps_registers(void (*function)(void), uintptr_t a, uintptr_t b);

/* Takes the interrupt of @source while the stack pointer is only 4-byte aligned. */
void chip_raise_misaligned(unsigned int source);

/* A function's address without the bit that tells its instruction set. */
#define CHIP_PC_OF(function) ((uintptr_t)(function) & ~1u)

/* Each faults in its first 16 bytes. */
void chip_undefined_instruction(void);
uint32_t chip_load(uintptr_t address);
int chip_system_call(uintptr_t a, uintptr_t b, uintptr_t c, unsigned int number);

extern const uintptr_t chip_unmapped_address, chip_peripheral_address;
extern const bool chip_traps_misaligned; /* whether chip_load() of such an address faults */

/* ---- The interrupt controller, behind the kernel's back (CONFIG_FIQ) ---- */

void chip_let_through(unsigned int source, bool enabled);

/* For a fast interrupt's handler. Return: whether it came while the others were masked. */
bool chip_interrupted_masked_code(void);

/* ---- The serial port that shares the tick's interrupt, on a chip that has one ---- */

extern const unsigned int chip_serial_source;

/* While this is on, the port receives what it sends, and asks for an interrupt for each byte. */
void chip_serial_loop(bool on);
void chip_serial_send(uint8_t byte);
int chip_serial_receive(void); /* or -1 if there is nothing */

#endif
