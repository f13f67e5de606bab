/* The timeout list. A tick with nothing due looks at its first entry only. */
#include "kernel/time/timeout.h"
#include "kernel/sched/wait.h"
#include "kernel/window.h"
#include <mos/time.h>

static struct mos_list timeouts MOS_KERNEL_BSS;

static struct mos_timeout *timeout_of(struct mos_link *link)
{
	return MOS_CONTAINER_OF(link, struct mos_timeout, link);
}

/* Compares distances from now, because an overdue entry and a far one may be over 2^31 apart. */
static bool due_after(struct mos_link *link, mos_ticks_t due)
{
	return (int32_t)(timeout_of(link)->due - kernel.ticks) > (int32_t)(due - kernel.ticks);
}

struct mos_link *timeout_find_place(mos_ticks_t due)
{
	struct mos_link *link = timeouts.first;
	unsigned int steps = 0;

	while (link && !due_after(link, due)) {
		if (window_pace(&steps) &&
		    (!timeout_armed(timeout_of(link)) || due_after(link, due)))
			link = timeouts.first; /* a handler took it away, or moved it past us */
		else
			link = mos_list_next(&timeouts, link);
	}
	return link;
}

void timeout_arm(struct mos_timeout *timeout, mos_ticks_t due, struct mos_link *place)
{
	timeout->due = due;
	mos_list_insert(&timeouts, &timeout->link, place);
}

void timeout_cancel(struct mos_timeout *timeout)
{
	if (timeout_armed(timeout)) {
		mos_list_remove(&timeouts, &timeout->link);
		timeout->link.next = NULL;
	}
}

static bool first_is_due(void)
{
	return timeouts.first && !mos_ticks_before(kernel.ticks, timeout_of(timeouts.first)->due);
}

mos_ticks_t timeout_next(void)
{
	if (!timeouts.first)
		return MOS_TICKS_MAX;
	return first_is_due() ? 1 : timeout_of(timeouts.first)->due - kernel.ticks;
}

static SLOW_PATH void serve_first(void)
{
	struct mos_timeout *timeout = timeout_of(timeouts.first);

#ifdef CONFIG_TIMERS
	if (timeout->is_timer) {
		timer_fire(timeout);
		return;
	}
#endif
	wait_expire(MOS_CONTAINER_OF(timeout, struct mos_task, timeout));
	window_open();
}

void timeout_tick(void)
{
	while (unlikely(first_is_due()))
		serve_first();
}
