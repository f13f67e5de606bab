/* Where the arenas lie. */
#include "kernel/mm/arenas.h"
#include "kernel/call/check.h"

struct mos_heap kernel_heap MOS_KERNEL_BSS;
struct mos_heap task_memory MOS_KERNEL_BSS;
struct mos_heap shared_heap MOS_KERNEL_BSS;

void arenas_init(void)
{
#ifdef CONFIG_KERNEL_HEAP
	/* A section of its own keeps the kernel's variables close together. */
	static uint64_t kernel_memory[CONFIG_KERNEL_HEAP_SIZE / 8]
		__attribute__((section(".bss.mos.kernel.heap")));

	heap_init(&kernel_heap, kernel_memory, sizeof(kernel_memory));
#endif
#ifdef CONFIG_HEAP_SHARED
	static uint64_t shared_memory[CONFIG_SHARED_HEAP_SIZE / 8]; /* the application's data */

	heap_init(&shared_heap, shared_memory, sizeof(shared_memory));
#endif
	if (IS_ENABLED(CONFIG_SPAWN))
		heap_init(&task_memory, mos_task_memory_start,
			  (uintptr_t)mos_task_memory_end - (uintptr_t)mos_task_memory_start);
}

struct mos_heap *arena_of(unsigned int which)
{
	if (which == MOS_ARENA_KERNEL_HEAP && IS_ENABLED(CONFIG_KERNEL_HEAP))
		return &kernel_heap;
	if (which == MOS_ARENA_TASK_MEMORY && IS_ENABLED(CONFIG_SPAWN))
		return &task_memory;
	if (which == MOS_ARENA_SHARED_HEAP && IS_ENABLED(CONFIG_HEAP_SHARED))
		return &shared_heap;
	return NULL;
}

static int measure(const struct mos_heap *heap, struct mos_heap_usage *usage)
{
	if (bad_context())
		return -EPERM;
	if (bad_output(usage))
		return -EFAULT;
	if (!IS_ENABLED(CONFIG_ALLOCATOR) || !heap)
		return -ENOENT;
	heap_measure(heap, usage);
	return sched_return(0);
}

int sys_arena_measure(enum mos_arena arena, struct mos_heap_usage *usage)
{
	return measure(arena_of(arena), usage);
}

int sys_heap_measure(struct mos_heap_usage *usage)
{
	return measure(IS_ENABLED(CONFIG_HEAP_NONE) ? NULL : app_heap_of(kernel.current), usage);
}
