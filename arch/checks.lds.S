/* What stops the link of an image that could not run, and what to do about it. */

/* The linker evaluates a PROVIDE only for a symbol that is wanted and missing. */
PROVIDE(mos_root = ASSERT(0, "the application must define the root task, void mos_root(void)"));
PROVIDE(mos_idle_hook = ASSERT(0, "CONFIG_IDLE_HOOK needs the application's mos_idle_hook()"));

ASSERT(SIZEOF(.constructors) == 0, "MOS runs no constructors: call them from mos_root()")

ASSERT(SIZEOF(.static_tasks) <= CONFIG_TASK_LIMIT,
       "there are more static tasks, the root task included, than CONFIG_TASK_LIMIT. \
MOS has one for each MOS process, and for CONFIG_WORK, CONFIG_MONITOR and CONFIG_HOST_REQUESTS")

#ifdef CONFIG_LOADER
#define FLASH_ADVICE                                                                               \
	"the image runs into the loader's program memory: lower CONFIG_LOADER_STORE_KIB, \
choose CONFIG_OPTIMIZE_SIZE and CONFIG_ISA_THUMB, or turn modules off"
#else
#define FLASH_ADVICE "flash is full: choose CONFIG_OPTIMIZE_SIZE, or turn modules off"
#endif
ASSERT(LOADADDR(.data) + SIZEOF(.data) <= mos_rom_end, FLASH_ADVICE)

#define SRAM_END (ORIGIN(sram) + LENGTH(sram))

ASSERT(ADDR(.regions) + SIZEOF(.regions) <= SRAM_END, "RAM is full: lower CONFIG_SHARED_HEAP_SIZE, \
CONFIG_KERNEL_HEAP_SIZE, CONFIG_TASK_MEMORY_SIZE, CONFIG_ROOT_DATA_BYTES, CONFIG_WORK_DATA_BYTES, \
CONFIG_PRIVATE_HEAP_PERCENT, CONFIG_UART_BUFFER, CONFIG_TRACE_EVENTS, CONFIG_STACK_GUARD, \
a CONFIG_*_STACK, or the application's own data")

#ifdef CONFIG_SPAWN
#ifndef CONFIG_STACK_GUARD
#define CONFIG_STACK_GUARD 0
#endif
#ifndef CONFIG_DIRECT_CALL_STACK
#define CONFIG_DIRECT_CALL_STACK 0
#endif

/* 256 bytes hold the least data size, a saved context and the allocator's own needs. */
#define SMALLEST_REGION (256 + CONFIG_STACK_GUARD + CONFIG_DIRECT_CALL_STACK + CONFIG_TASK_GRANULE)

ASSERT(mos_task_memory_start > SRAM_END ||
	       mos_task_memory_start + SMALLEST_REGION <= mos_task_memory_end,
       "task memory cannot hold one task: raise CONFIG_TASK_MEMORY_SIZE or, if that is 0, free RAM \
by lowering CONFIG_SHARED_HEAP_SIZE or CONFIG_KERNEL_HEAP_SIZE; or turn CONFIG_SPAWN off")
#endif
