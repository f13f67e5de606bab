/* Software timers. */
#include "kernel/time/timer.h"
#include "kernel/call/check.h"
#include "kernel/mm/object.h"
#include "kernel/time/timeout.h"

/* While its place is being found, a handler may start the timer, or stop one that repeats. */
static void arm(struct mos_timer *timer, mos_ticks_t due, mos_ticks_t period)
{
	timeout_cancel(&timer->timeout);
	timer->timeout.is_timer = true;
	timer->period = period;

	struct mos_link *place = timeout_find_place(due);

	if (!timeout_armed(&timer->timeout) && timer->period == period)
		timeout_arm(&timer->timeout, due, place);
}

void timer_start(struct mos_timer *timer, mos_ticks_t delay, mos_ticks_t period)
{
	arm(timer, kernel.ticks + delay, period);
}

void timer_stop(struct mos_timer *timer)
{
	timeout_cancel(&timer->timeout);
	timer->period = 0;
}

mos_ticks_t timer_remaining(const struct mos_timer *timer)
{
	if (!timeout_armed(&timer->timeout) || mos_ticks_before(timer->timeout.due, kernel.ticks))
		return 0;
	return timer->timeout.due - kernel.ticks;
}

void timer_fire(struct mos_timeout *timeout)
{
	struct mos_timer *timer = MOS_CONTAINER_OF(timeout, struct mos_timer, timeout);

	if (timer->period)
		arm(timer, timeout->due + timer->period, timer->period);
	else
		timer_stop(timer);
	arch_irq_unmask();
	timer->callback(timer->argument);
	arch_irq_mask();
}

int sys_timer_start(struct mos_timer *timer, mos_ticks_t delay, mos_ticks_t period)
{
	if (bad_handle(timer, MOS_KIND_TIMER) ||
	    bad(delay < 1 || delay > MOS_TICKS_MAX || period > MOS_TICKS_MAX))
		return -EINVAL;
	timer_start(timer, delay, period);
	return sched_return(0);
}

int sys_timer_stop(struct mos_timer *timer)
{
	if (bad_handle(timer, MOS_KIND_TIMER))
		return -EINVAL;
	timer_stop(timer);
	return 0;
}

int sys_timer_remaining(const struct mos_timer *timer)
{
	return bad_handle(timer, MOS_KIND_TIMER) ? -EINVAL : (int)timer_remaining(timer);
}

int sys_timer_create(struct mos_timer **timer, void (*callback)(void *), void *argument)
{
	if (bad_function(callback))
		return -EINVAL;

	int error = OBJECT_CREATE(timer, MOS_KIND_TIMER, 0);

	if (!error) {
		(*timer)->callback = callback;
		(*timer)->argument = argument;
	}
	return sched_return(error);
}

int sys_timer_delete(struct mos_timer *timer)
{
	int error = object_check_delete(timer, MOS_KIND_TIMER);

	if (error)
		return error;
	timer_stop(timer);
	return object_delete(timer);
}
