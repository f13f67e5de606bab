/* Making and freeing kernel objects. */
#include "kernel/mm/object.h"
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/mm/words.h"
#include "kernel/sync/wait_any.h"
#include "kernel/window.h"

static void set_seal(void *object, uintptr_t seal)
{
	if (IS_ENABLED(CONFIG_CHECKS))
		*(uintptr_t *)object = seal;
}

void *object_alloc(enum mos_object_kind kind, size_t bytes)
{
	window_open();

	char *object = heap_alloc(&kernel_heap, bytes, HEAP_NO_OWNER);

	window_open();
	if (object) {
		words_fill(object, object + bytes, 0);
		set_seal(object, MOS_SEAL_OF(object, kind));
	}
	return object;
}

void object_free(void *object)
{
	set_seal(object, 0);
	heap_free(&kernel_heap, object);
}

int object_create(void *handle, enum mos_object_kind kind, size_t bytes)
{
	typedef void *__attribute__((may_alias)) any_handle;
	any_handle *result = handle;

	if (bad_context())
		return -EPERM;
	if (bad_output(result))
		return -EFAULT;

	void *object = object_alloc(kind, bytes);

	if (!object)
		return -ENOMEM;
	*result = object;
	return 0;
}

int object_check_delete(const void *object, enum mos_object_kind kind)
{
	(void)kind;
	if (bad_context())
		return -EPERM;
	if (bad_handle(object, kind) || !lies_within(object, 1, kernel_heap.start, kernel_heap.end))
		return -EINVAL;
	return 0;
}

int object_delete(void *object)
{
	object_free(object);
	if (IS_ENABLED(CONFIG_WAIT_ANY))
		wait_any_wake(object, WAIT_ANY_ALL_BITS); /* they will find the handle stale */
	return sched_return(0);
}
