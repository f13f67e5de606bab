/* Between the ARM7TDMI core's code and a chip's. <chip/irq.inc> and <chip/clock.h> are the rest. */
#ifndef ARCH_ARM_CHIP_H
#define ARCH_ARM_CHIP_H

#include <mos/fault.h>

/* From the reset vector, masked, on the interrupt stack, with memory not yet set up. */
_Noreturn void chip_start(void);

/* From the FIQ vector. */
void chip_fast_interrupt(void);

/* Return: the address of the last access that aborted. */
uintptr_t chip_abort_address(void);

/* From the fault vectors, with the status and the r12 of what faulted. */
_Noreturn void arm_fault(enum mos_fault_cause cause, uintptr_t pc, uint32_t psr, uint32_t r12);

#endif
