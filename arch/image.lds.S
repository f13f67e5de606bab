/*
 * The layout of every image, which a port's linker script includes. SRAM, from the bottom:
 *
 *   stacks   | kernel's zeroed | hot code | kernel's data | app's data | app's zeroed | regions
 *            |<------------- kernel data --------------->|<-------- app data ------->|
 *                              |<-------- copied from flash -------->|
 *
 * and then task memory. The stacks come first so that an overflow leaves SRAM rather than landing
 * on data.
 *
 * The port defines CHIP_FLASH_* and CHIP_SRAM_*, and may define
 *   ROM_START  the first address in flash that a call accepts as code or data
 *   FENCE      what aligns the two ends of the application's data for an MPU
 */
#ifndef ROM_START
#define ROM_START ORIGIN(flash)
#endif
#ifndef FENCE
#define FENCE
#endif

#define STACK(bytes) . += ((bytes) + 7) / 8 * 8
#define TABLE(name)                                                                                \
	. = ALIGN(4);                                                                              \
	mos_##name##_start = .;                                                                    \
	KEEP(*(SORT_BY_NAME(.mos.name.*)))                                                         \
	mos_##name##_end = .;

/* Entry code may reach the table by the program counter, so the table must follow it. */
#ifdef CONFIG_CALLS_PROTECTED
#define SYSTEM_CALLS *(.syscall_entry) KEEP(*(.mos.calls.table))
#else
#define SYSTEM_CALLS
#endif

/* Program memory takes whole lock regions, because those are what a debug probe erases. */
#ifdef CONFIG_LOADER
#define STORE_BYTES (CONFIG_LOADER_STORE_KIB / 16 * 16K)
#else
#define STORE_BYTES 0
#endif

MEMORY
{
	flash (rx) : ORIGIN = CHIP_FLASH_START, LENGTH = CHIP_FLASH_BYTES - STORE_BYTES
	sram (rwx) : ORIGIN = CHIP_SRAM_START, LENGTH = CHIP_SRAM_BYTES
}

SECTIONS
{
	mos_rom_start = ROM_START;
	mos_rom_end = ORIGIN(flash) + LENGTH(flash);
	PROVIDE(mos_store_end = mos_rom_end + STORE_BYTES);

	.text : {
		KEEP(*(.vectors))
#ifndef CONFIG_HOT_CODE_IN_SRAM
		SYSTEM_CALLS
#endif
		*(.text .text.* .glue_7 .glue_7t .v4_bx)
		*(.rodata .rodata.*)
		TABLE(boot_calls)
		TABLE(requests)
		. = ALIGN(4);
	} > flash

	.stacks (NOLOAD) : {
		mos_irq_stack_start = .;
		STACK(CONFIG_IRQ_STACK);
		mos_irq_stack_end = .;
		mos_call_stack_start = .;
#ifdef CONFIG_CALLS_PROTECTED
		STACK(CONFIG_KERNEL_STACK);
#endif
		mos_call_stack_end = .;
#ifdef CONFIG_FIQ
		STACK(CONFIG_FIQ_STACK);
		mos_fiq_stack_end = .;
#endif
		*(.noinit.mos.kernel)
		. = ALIGN(8);
	} > sram

	.kernel_bss (NOLOAD) : {
		mos_bss_start = .;
		mos_kernel_data_start = .;
		*(.bss.mos.kernel .bss.mos.kernel.*)
		. = ALIGN(8);
	} > sram

	.hot : ALIGN(4) {
		mos_data_start = .;
		mos_hot_start = .;
#ifdef CONFIG_HOT_CODE_IN_SRAM
		SYSTEM_CALLS
#endif
		*(.hot .hot.*)
		. = ALIGN(4);
		mos_hot_end = .;
	} > sram AT > flash
	mos_data_image = LOADADDR(.hot);

	.data : ALIGN_WITH_INPUT {
		*(.data.mos.kernel)
		TABLE(programs)
		TABLE(mutexes)
#ifdef CONFIG_IO
		. = ALIGN(8);
		TABLE(devices)
#endif
		. = ALIGN(4);
		mos_kernel_data_end = .;
		FENCE
		mos_app_data_start = .;
		*(.data .data.*)
		. = ALIGN(4);
		mos_data_end = .;
	} > sram AT > flash

	.bss (NOLOAD) : {
		*(.bss .bss.* COMMON)
		. = ALIGN(8);
		mos_bss_end = .;
		*(.noinit)
		. = ALIGN(8);
		FENCE
		mos_app_data_end = .;
	} > sram

	.regions (NOLOAD) : {
		*(.noinit.mos.regions)
		. = ALIGN(8);
		mos_task_memory_start = .;
#if defined(CONFIG_SPAWN) && CONFIG_TASK_MEMORY_SIZE
		. += CONFIG_TASK_MEMORY_SIZE / 8 * 8;
		mos_task_memory_end = .;
#endif
	} > sram
	PROVIDE(mos_task_memory_end = ORIGIN(sram) + LENGTH(sram));

	/* One byte for each static task. */
	.static_tasks 0 (INFO) : {
		KEEP(*(.mos.static_tasks.*))
	}

	.constructors 0 (INFO) : {
		KEEP(*(.preinit_array* .init_array* .ctors*))
	}

	/DISCARD/ : {
		*(.ARM.exidx* .ARM.extab*)
	}
}

#include "arch/checks.lds.S"
