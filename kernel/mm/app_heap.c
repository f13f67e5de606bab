/* The calls on the application's heap, whichever its mode. */
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/task/task.h"

static SLOW_PATH int finish_after_window(int result)
{
	sched_return(result);
	kernel.window_opened = false; /* only now, since that may open one itself */
	return result;
}

/* A short search opens no window, and then no task can have become ready. */
static int finish(int result)
{
	if (IS_ENABLED(CONFIG_IRQ_WINDOWS) && unlikely(kernel.window_opened))
		return finish_after_window(result);
	return result;
}

FAST_PATH void *sys_heap_alloc(size_t bytes)
{
	if (bad_context())
		return NULL;

	void *block =
		heap_alloc(app_heap_of(kernel.current), bytes, task_owner_tag(kernel.current));

	return (void *)(intptr_t)finish((int)(intptr_t)block);
}

FAST_PATH int sys_heap_free(void *block)
{
	if (bad_context())
		return -EPERM;
	if (!block)
		return 0;

	struct mos_heap *heap = app_heap_holding(block);

	return finish(heap && heap_free(heap, block) ? 0 : -EINVAL);
}

static struct mos_chunk *find_chunk(const void *block)
{
	const struct mos_heap *heap = block ? app_heap_holding(block) : NULL;

	return heap ? heap_chunk_of(heap, block) : NULL;
}

int sys_heap_block_size(const void *block)
{
	if (bad_context())
		return -EPERM;

	const struct mos_chunk *chunk = find_chunk(block);

	return finish(chunk ? (int)(chunk_size(chunk) - CHUNK_HEADER) : -EINVAL);
}

int sys_heap_disown(void *block)
{
	if (bad_context())
		return -EPERM;
	if (IS_ENABLED(CONFIG_HEAP_PRIVATE))
		return -ENOTSUP;

	struct mos_chunk *chunk = find_chunk(block);

	if (!chunk)
		return -EINVAL;
	chunk->owner = HEAP_NO_OWNER;
	return 0;
}
