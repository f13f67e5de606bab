/* The memories of the MPS2, for C and the linker script. The first SRAM stands in for flash. */
#ifndef CHIP_MEMORY_H
#define CHIP_MEMORY_H

#define CHIP_FLASH_START 0x00000000
#define CHIP_FLASH_BYTES 0x400000
#define CHIP_SRAM_START 0x20000000
#define CHIP_SRAM_BYTES 0x400000

#endif
