/*
 * Windows keep interrupt latency bounded in loops whose length depends on the application.
 *
 * Handlers run in a window; other tasks do not. So nothing is allocated or freed, and no mutex or
 * stream changes hands, but any wait may end. A call that may have opened a window must finish
 * with sched_return() or by blocking, because a more urgent task may be ready.
 */
#ifndef KERNEL_WINDOW_H
#define KERNEL_WINDOW_H

#include <stdbool.h>

#ifdef CONFIG_IRQ_WINDOWS
#include "kernel/port.h"

/* Return: whether handlers may have run. */
static inline bool window_open(void)
{
	arch_irq_window();
	return true;
}
#else
static inline bool window_open(void)
{
	return false;
}
#endif

#define STEPS_PER_WINDOW 4

/* For loops of short steps: opens a window now and then. *@steps starts at 0. */
static inline bool window_pace(unsigned int *steps)
{
	return ++*steps % STEPS_PER_WINDOW == 0 && window_open();
}

#endif
