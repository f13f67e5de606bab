/* Heap mode: none. The calls exist, so that code which can do without memory still links. */
#include "kernel/call/calls.h"

void *sys_heap_alloc(size_t bytes)
{
	(void)bytes;
	return NULL;
}

int sys_heap_free(void *block)
{
	return block ? -EINVAL : 0;
}

int sys_heap_block_size(const void *block)
{
	(void)block;
	return -EINVAL;
}

int sys_heap_disown(void *block)
{
	(void)block;
	return -EINVAL;
}
