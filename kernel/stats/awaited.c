/* From a wait queue to the kind of object that holds it. The object's seal tells. */
#include "kernel/call/check.h"
#include "kernel/ipc/stream.h"
#include "kernel/stats/groups.h"
#include "kernel/window.h"

static const struct {
	uint8_t object_kind;
	uint8_t offset;
} homes[] = {
	[MOS_AWAITED_SEM] = {MOS_KIND_SEM, offsetof(struct mos_sem, waiters)},
	[MOS_AWAITED_MUTEX] = {MOS_KIND_MUTEX, offsetof(struct mos_mutex, claim.waiters)},
	[MOS_AWAITED_FLAGS] = {MOS_KIND_FLAGS, offsetof(struct mos_flags, waiters)},
	[MOS_AWAITED_QUEUE] = {MOS_KIND_QUEUE, offsetof(struct mos_queue, waiters)},
	[MOS_AWAITED_SENDER] = {MOS_KIND_STREAM, offsetof(struct mos_stream, end[SENDER])},
	[MOS_AWAITED_RECEIVER] = {MOS_KIND_STREAM, offsetof(struct mos_stream, end[RECEIVER])},
};

static enum mos_awaited_kind kind_of(const struct mos_list *queue)
{
	(void)queue; /* without checks */
	for (unsigned int kind = MOS_AWAITED_SEM; kind < ARRAY_SIZE(homes); kind++) {
		window_open();
		if (IS_ENABLED(CONFIG_CHECKS) &&
		    !bad_handle((const char *)queue - homes[kind].offset, homes[kind].object_kind))
			return kind;
	}
	return MOS_AWAITED_OTHER;
}

void awaited_describe(const struct mos_list *queue, struct mos_stats_awaited *awaited)
{
	awaited->address = (uintptr_t)queue;
	awaited->kind = queue ? kind_of(queue) : MOS_AWAITED_NOTHING;
}
