/* Kernel objects that are made at run time, in the kernel heap. */
#ifndef KERNEL_MM_OBJECT_H
#define KERNEL_MM_OBJECT_H

#include <mos/private/object.h>

/* Return: a zeroed and sealed object, or NULL. Opens windows. */
void *object_alloc(enum mos_object_kind kind, size_t bytes);

/* Makes every handle of @object stale, and frees it. Opens windows. */
void object_free(void *object);

/*
 * The common part of a mos_*_create() call: checks the caller and its @handle pointer, and stores
 * there a new object followed by @extra_bytes. Opens windows. Return: 0 or the call's error.
 */
#define OBJECT_CREATE(handle, kind, extra_bytes)                                                   \
	object_create(handle, kind, sizeof(**(handle)) + (extra_bytes))
int object_create(void *handle, enum mos_object_kind kind, size_t bytes);

/* The first and the last step of a mos_*_delete() call. Return: 0 or the call's error. */
int object_check_delete(const void *object, enum mos_object_kind kind);
int object_delete(void *object);

#endif
