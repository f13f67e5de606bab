/* Tasks: the table of pids, and a task's way from its start to its end. */
#ifndef KERNEL_TASK_TASK_H
#define KERNEL_TASK_TASK_H

#include "kernel/sched/sched.h"
#include <mos/program.h>

#ifdef CONFIG_JOBS
#define MAX_PIDS (CONFIG_TASK_LIMIT + CONFIG_JOB_LIMIT)
#else
#define MAX_PIDS CONFIG_TASK_LIMIT
#endif

/* A power of two, so that a pid's low bits are its slot. */
#define TASK_SLOTS (1u << (32 - __builtin_clz((MAX_PIDS - 1) | 1)))

/* A task keeps its slot until its memory is free, which may be after it has ended. */
extern struct mos_task *task_slots[];

static inline unsigned int task_slot(mos_pid_t pid)
{
	return (unsigned int)pid % TASK_SLOTS;
}

/* Return: what marks the heap blocks of @task; never HEAP_NO_OWNER. */
static inline uint16_t task_owner_tag(const struct mos_task *task)
{
	return task_slot(task->pid) + 1;
}

/* table.c. The first two give NULL unless there is such a task or job, and it has not ended. */
struct mos_task *task_find(mos_pid_t pid);
struct mos_task *task_named(mos_pid_t pid_or_self);
void task_assign_pid(struct mos_task *task);
bool task_pid_was_assigned(mos_pid_t pid);
enum mos_task_state task_state(const struct mos_task *task);

/* life.c; all open windows. Creating makes a job of @task, and starting makes it ready. */
void task_create(struct mos_task *task, struct mos_program *program, void *argument,
		 mos_pid_t parent);
void task_start(struct mos_task *task, const struct mos_program *program, void *argument,
		char *region, size_t bytes);
void task_start_static(struct mos_program *program, void *argument, mos_pid_t parent);
void task_end(struct mos_task *task);

/* For arch_leave_task(). */
void task_end_current(void);

/* records.c (CONFIG_TASK_RECORDS) */
void records_create(struct mos_task *task, struct mos_program *program, void *argument,
		    mos_pid_t parent);
char *records_lay_out(struct mos_task *task, char *region, size_t bytes); /* gives the stack top */
void records_end(struct mos_task *task);
void task_unpin(struct mos_task *task);

/* An on_fault that only the kernel uses: start again after every end, even a normal one. */
#define PROGRAM_ALWAYS_RESTARTS 0xff

/* program.c */
void programs_init(void);
struct mos_program *program_first(void);                  /* the rest follow by `next` */
const struct mos_program *program_at(unsigned int index); /* NULL past the last; opens windows */
void program_copy_name(const struct mos_program *program, char name[MOS_NAME_SIZE]);

/* spawn.c */
mos_pid_t task_spawn(struct mos_program *program, void *argument, mos_pid_t parent);
void spawn_count_static_task(void);
int spawn_give_memory(struct mos_task *task); /* starts it, or says what is lacking */
void spawn_free(struct mos_task *task);

/* job.c */
bool jobs_waiting(void);
bool jobs_full(void);
void job_add(struct mos_task *task);
void job_remove(struct mos_task *task);
void jobs_start(void);

/* control.c */
void task_wake_joiners(struct mos_task *ended);

#endif
