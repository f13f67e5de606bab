/*
 * Tasks. A pid argument may be MOS_SELF, except in mos_task_resume().
 * A pid that names no live task gives -ESRCH.
 */
#ifndef MOS_TASK_H
#define MOS_TASK_H

#include <mos/types.h>
#include <mos/usage.h>

struct mos_program;

/* The application provides this: the root task, which starts after boot and starts the rest. */
void mos_root(void);

/**
 * mos_root_request() - run the root task once more (CONFIG_ROOT_ON_REQUEST)
 *
 * Context: any.
 * Return: 0, or -EOVERFLOW if a request is waiting already.
 */
int mos_root_request(void);

/**
 * mos_task_spawn() - start a fresh task of @program (CONFIG_SPAWN)
 *
 * With CONFIG_JOBS, a spawn that must wait for memory or for the task limit becomes a job and
 * gives the pid that it will run under.
 *
 * Context: a task.
 * Return: the new pid, or
 *   -E2BIG   the program could not fit even if task memory were empty
 *   -ENOMEM  task memory or the kernel heap is full
 *   -EAGAIN  the task limit is reached or, with jobs, the job queue is full
 *   -EBUSY   it is a static task, and its memory is still in use
 */
mos_pid_t mos_task_spawn(struct mos_program *program, void *argument);

/**
 * mos_source_spawn() - have a task without a parent spawned soon (CONFIG_SOURCE_TASKS)
 *
 * The work task does the spawning, in order of request.
 *
 * Context: any.
 * Return: 0, or -ENOSPC if CONFIG_SOURCE_BACKLOG requests are waiting.
 */
int mos_source_spawn(struct mos_program *program, void *argument);

/* Return: how many accepted mos_source_spawn() requests failed to spawn. Context: any. */
int mos_source_failures(void);

/**
 * mos_task_exit() - end the calling task, as returning from its entry function does
 *
 * Its mutexes pass to their next waiters, its streams disconnect and its memory is freed.
 *
 * Context: a task.
 * Return: only on failure.
 */
int mos_task_exit(void);

/**
 * mos_task_kill() - end a task or cancel a job, as if it had exited (CONFIG_TASK_CONTROL)
 *
 * Context: a task.
 */
int mos_task_kill(mos_pid_t pid);

/**
 * mos_task_join() - wait until a task has ended (CONFIG_TASK_CONTROL)
 *
 * Context: any.
 * Return: 0, also if it ended earlier, or
 *   -ESRCH    the pid has not been given out yet
 *   -EDEADLK  it is the caller's own
 */
int mos_task_join(mos_pid_t pid, mos_ticks_t timeout);

/* Lets the other ready tasks of the caller's rank run first. Context: a task that may wait. */
int mos_task_yield(void);

/**
 * mos_task_suspend() - keep a task from running until it is resumed
 *
 * Suspending does not nest. A wait that the task is in goes on, and may end, meanwhile.
 *
 * Context: any; a task can suspend itself only where it may wait.
 */
int mos_task_suspend(mos_pid_t pid);

/**
 * mos_task_resume() - undo mos_task_suspend()
 *
 * Context: any.
 * Return: 0, or -EALREADY if it is not suspended.
 */
int mos_task_resume(mos_pid_t pid);

/**
 * mos_task_park() - store the caller's pid in @slot and suspend the caller, in one step
 *
 * Context: a task that may wait.
 * Return: 0 once resumed, or -EBUSY if @slot is not NULL.
 */
int mos_task_park(void **slot);

/**
 * mos_task_unpark() - set @slot to NULL and resume the task that was parked in it
 *
 * Context: any.
 * Return: 0, or -ESRCH if there was none or it has ended.
 */
int mos_task_unpark(void **slot);

/* Changes a task's own priority; a lent one stays (CONFIG_TASK_CONTROL). Context: a task. */
int mos_task_set_priority(mos_pid_t pid, unsigned int priority);

/* Return: the caller's pid; in a handler, that of the interrupted task, or 0 if it was idle. */
mos_pid_t mos_task_self(void);

/* Return: the priority that a task runs at, lending included. Context: any. */
int mos_task_priority(mos_pid_t pid);

/* Return: an enum mos_task_state. Context: any. */
int mos_task_state(mos_pid_t pid);

/* Return: the pid of its spawner, or MOS_NO_PARENT (CONFIG_SPAWN). Context: any. */
mos_pid_t mos_task_parent(mos_pid_t pid);

#endif
