/* malloc() and its kin, over the calling task's heap. errno is shared by all, so none sets it. */
#include "libc.h"

#include <mos/heap.h>
#include <stdlib.h>
#include <string.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

LIBC_ENTRY void *malloc(size_t size)
{
	return mos_heap_alloc(size);
}

LIBC_ENTRY void free(void *block)
{
	if (block)
		mos_heap_free(block);
}

LIBC_ENTRY void *calloc(size_t count, size_t size)
{
	size_t total;

	if (__builtin_mul_overflow(count, size, &total))
		return NULL;

	void *block = mos_heap_alloc(total);

	return block ? memset(block, 0, total) : NULL;
}

LIBC_ENTRY void *realloc(void *block, size_t size)
{
	if (!block)
		return mos_heap_alloc(size);
	if (!size) {
		mos_heap_free(block);
		return NULL;
	}

	int held = mos_heap_block_size(block);

	if (held < 0)
		return NULL;
	if (size <= (size_t)held)
		return block;

	void *larger = mos_heap_alloc(size);

	if (larger) {
		memcpy(larger, block, (size_t)held);
		mos_heap_free(block);
	}
	return larger;
}

/* The forms that newlib calls from within, as in strdup(). */

LIBC_ENTRY void *_malloc_r(struct _reent *context, size_t size)
{
	return malloc(size);
}

LIBC_ENTRY void _free_r(struct _reent *context, void *block)
{
	free(block);
}

LIBC_ENTRY void *_calloc_r(struct _reent *context, size_t count, size_t size)
{
	return calloc(count, size);
}

LIBC_ENTRY void *_realloc_r(struct _reent *context, void *block, size_t size)
{
	return realloc(block, size);
}
