/* The part of chip.h that reads the same in ARM and in Thumb-2. */
#include "assembly.h"
#include "chip.h"

ASSEMBLY uintptr_t chip_stack_pointer(void)
{
	__asm__("mov r0, sp; bx lr");
}

ASSEMBLY uint32_t chip_load(UNUSED uintptr_t address)
{
	__asm__("ldr r0, [r0]; bx lr");
}

ASSEMBLY int chip_system_call(UNUSED uintptr_t a, UNUSED uintptr_t b, UNUSED uintptr_t c,
			      UNUSED unsigned int number)
{
	__asm__("mov r12, r3; mov r3, r2; svc 0; bx lr");
}
