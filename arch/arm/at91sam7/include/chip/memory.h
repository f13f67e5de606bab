/* The memories of the AT91SAM7S256, for C and the linker script. */
#ifndef CHIP_MEMORY_H
#define CHIP_MEMORY_H

#define CHIP_FLASH_START 0x00100000
#define CHIP_FLASH_BYTES 0x40000
#define CHIP_SRAM_START 0x00200000
#define CHIP_SRAM_BYTES 0x10000

#endif
