/* A task's stack: its bounds, its guard band and its high-water mark. */
#ifndef KERNEL_TASK_STACK_H
#define KERNEL_TASK_STACK_H

#include <mos/private/task.h>

/* What an unused stack word holds. It is neither a likely number nor a valid address. */
#define STACK_PAINT 0xa5c3a5c3u

/* Records the bounds, and paints what the configuration will look at. Opens windows. */
void stack_init(struct mos_task *task, char *region, char *stack_top, char *region_end);

/* Return: the lowest address of the stack of @task. */
char *stack_base(const struct mos_task *task);

/* Check the current task as it is switched out. They do not return if it has overflowed. */
void stack_check_caller(void);
void stack_check_interrupted(void);

/* The same for the kernel's own stacks, where an overflow is a panic. The tick checks them. */
void stack_guard_kernel(void);
void stack_check_kernel(void);

#endif
