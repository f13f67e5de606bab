/* What an ARMv7-M core adds to the layout of every image. */
#include <chip/memory.h>

ENTRY(armv7m_reset)

/* The vectors are left out, so that a null pointer is neither code nor data to pass to a call. */
#define ROM_START armv7m_vectors_end

/* One MPU region then reaches from the start of SRAM exactly to here: see mpu.c. */
#ifdef CONFIG_MPU
#define FENCE . = ALIGN(MAX(32, 1 << LOG2CEIL(ABSOLUTE(.) - CHIP_SRAM_START) >> 3));
#endif

#include "arch/image.lds.S"
