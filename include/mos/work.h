/*
 * Work items (CONFIG_WORK): functions that run to completion, one after another in order of
 * submission, on the stack of the one work task. An item that waits holds up the rest.
 */
#ifndef MOS_WORK_H
#define MOS_WORK_H

#include <mos/private/object.h>

/* Opaque. */
struct mos_work_call {
	void (*function)(void *argument);
	void *argument;
};

/* Opaque. */
struct mos_work {
	MOS_SEAL
	struct mos_link link; /* link.next is NULL unless it is waiting to run */
	struct mos_work_call call;
};

/* Defines a work item with the handle &name. */
#define MOS_WORK_DEFINE(name, function, argument)                                                  \
	struct mos_work name MOS_KERNEL_DATA = {.call = {(function), (argument)},                  \
						MOS_SEAL_INIT(name, MOS_KIND_WORK)}

/**
 * mos_work_submit() - have @work run once; it may be submitted again as soon as it starts
 *
 * Context: any.
 * Return: 0, or -EALREADY if it is still waiting to run.
 */
int mos_work_submit(struct mos_work *work);

/* Withdraws @work. Context: any. Return: 0, or -EALREADY if it is not waiting to run. */
int mos_work_cancel(struct mos_work *work);

/* Makes a work item (CONFIG_OBJECT_CREATE). Context: a task. Return: 0 or -ENOMEM. */
int mos_work_create(struct mos_work **work, void (*function)(void *), void *argument);

/* Withdraws and frees a created work item. Context: a task. */
int mos_work_delete(struct mos_work *work);

#endif
