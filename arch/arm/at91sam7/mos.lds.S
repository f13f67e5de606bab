/* What the AT91SAM7S256 adds to the layout of every image. */
#include <chip/memory.h>

ENTRY(arm_vectors)

#ifdef CONFIG_CALLS_PROTECTED
arm_leaving_task = mos_call_stack_end - 8;
#endif

#include "arch/image.lds.S"

mos_kernel_words = (ABSOLUTE(mos_kernel_data_end) - CHIP_SRAM_START) / 4;
