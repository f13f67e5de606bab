/*
 * What every kernel object is made of. The headers in this folder are visible only so that the
 * MOS_*_DEFINE macros can lay objects out: they are not API and may change in any release.
 */
#ifndef MOS_PRIVATE_OBJECT_H
#define MOS_PRIVATE_OBJECT_H

#include <mos/list.h>
#include <mos/types.h>

enum mos_object_kind {
	MOS_KIND_PROGRAM = 1,
	MOS_KIND_SEM,
	MOS_KIND_MUTEX,
	MOS_KIND_FLAGS,
	MOS_KIND_QUEUE,
	MOS_KIND_STREAM,
	MOS_KIND_POOL,
	MOS_KIND_TIMER,
	MOS_KIND_WORK,
	MOS_KIND_IO,
};

/*
 * With checks on, an object starts with a seal made of its own address and its kind. A stray
 * pointer, a copy and a deleted object all lack it.
 */
#define MOS_SEAL_OF(object, kind) ((uintptr_t)(object) + ((uintptr_t)(kind) << 26))

#ifdef CONFIG_CHECKS
#define MOS_SEAL uintptr_t seal;
#define MOS_SEAL_INIT(name, kind) .seal = MOS_SEAL_OF(&name, kind),
#else
#define MOS_SEAL
#define MOS_SEAL_INIT(name, kind)
#endif

#define MOS_KERNEL_DATA __attribute__((section(".data.mos.kernel")))
#define MOS_KERNEL_BSS __attribute__((section(".bss.mos.kernel")))
#define MOS_TASK_REGION __attribute__((section(".noinit.mos.regions"), aligned(8)))

/* Puts an object in a table that the linker builds, sorted by @name. */
#define MOS_IN_TABLE(table, name) __attribute__((used, section(".mos." #table "." #name)))

#define MOS_ROUND_UP(value, unit) (((value) + (unit)-1) / (unit) * (unit))

/* Zeroed, 8-byte aligned memory in the application's data, for use in a static initialiser. */
#define MOS_STORAGE(bytes) ((char *)(uint64_t[MOS_ROUND_UP(bytes, 8) / 8]){0})

#define MOS_SEM_STATE(count, limit) ((uint32_t)(count) << 16 | (limit))

#ifdef CONFIG_CHECKS
#define MOS_POOL_HEADER_BYTES 8
#else
#define MOS_POOL_HEADER_BYTES 0
#endif

/* Tasks that wait for one particular task, the owner, and lend it their urgency. */
struct mos_claim {
	struct mos_list waiters;
	struct mos_task *owner;
#ifdef CONFIG_LENDING
	struct mos_claim *next; /* among the owner's claims that have waiters */
#endif
};

/* An entry of the timeout list. */
struct mos_timeout {
	struct mos_link link; /* link.next is NULL when it is not armed */
	mos_ticks_t due;
#ifdef CONFIG_TIMERS
	bool is_timer; /* else it belongs to a task */
#endif
};

#endif
