/*
 * Statistics: the kernel's raw counters, and the calls that send them to mosctl.
 *
 * Times are cycles of the master clock since boot. A field that the configuration does not
 * measure is 0. Every call here is for tasks, not for interrupt handlers.
 *
 * A released record never changes, so no kernel overruns the buffer of an older program.
 * Further counters come as a further record with a call of its own, which also lets each group
 * cost nothing when it is off. Records have no hidden padding: they are sent as they lie in memory.
 */
#ifndef MOS_STATS_H
#define MOS_STATS_H

#include <mos/types.h>
#include <mos/usage.h>

struct mos_stats_system {
	uint64_t uptime;
	uint64_t idle_cycles;     /* idle is not a task */
	uint64_t dropped_cycles;  /* CPU time of ended tasks that have left the history */
	uint32_t dropped_tasks;   /* how many those are */
	uint32_t clock_numerator; /* cycles a second, as a fraction */
	uint32_t clock_denominator;
	uint32_t tick_hz;
};

struct mos_stats_program {
	char name[MOS_NAME_SIZE]; /* may be empty */
	uint32_t id;
	uint32_t entry;
	uint32_t data_bytes;
	uint16_t instances; /* live ones */
	uint16_t priority;  /* that its tasks start with */
};

struct mos_stats_task {
	uint64_t sampled_at;      /* the uptime at which cpu_cycles was read */
	uint64_t cpu_cycles;      /* with the kernel work that interrupted or served the task */
	char name[MOS_NAME_SIZE]; /* its program's */
	uint32_t program_id;
	uint32_t entry;
	uint32_t pid;
	uint32_t parent;            /* 0 if no task spawned it */
	uint32_t stack_base;        /* the lowest address */
	uint32_t stack_end;         /* one past the highest */
	uint32_t stack_top;         /* the stack pointer */
	uint32_t stack_peak;        /* most bytes ever used */
	uint32_t pc, lr, psr;       /* all 0 unless the context is stored in the task's header */
	struct mos_heap_usage heap; /* its private heap */
	uint8_t state;              /* enum mos_task_state */
	uint8_t priority;           /* its own */
	uint8_t lent_priority;      /* what it runs at: its own, unless it was lent more */
	uint8_t reserved;           /* 0 */
};

enum mos_stats_stack_id {
	MOS_STACK_INTERRUPT,
	MOS_STACK_SYSCALL, /* absent with direct calls */
};

struct mos_stats_stack {
	uint32_t base; /* the lowest address */
	uint32_t end;  /* one past the highest */
	uint32_t peak; /* most bytes ever used */
};

struct mos_stats_arena {
	uint32_t base;
	struct mos_heap_usage usage;
};

/*
 * Reading a record. To list all of one kind, count up from 0 until -ENOENT.
 * The index of a task is a slot, which holds a live task, an ended one or nothing.
 *
 * Return: 0 with every field of @record filled in, or
 *   -ESRCH   nothing is at this index, though there may be at a later one
 *   -ENOENT  the index is past the last one
 *   -EFAULT  the caller may not write to @record
 */
int mos_stats_system(struct mos_stats_system *record);
int mos_stats_program(unsigned int index, struct mos_stats_program *record);
int mos_stats_task(unsigned int index, struct mos_stats_task *record);
int mos_stats_stack(unsigned int which, struct mos_stats_stack *record);
int mos_stats_arena(unsigned int which, struct mos_stats_arena *record);

/*
 * Sending records over the console. The calling task does the work, on its own stack and CPU
 * time, and returns when the console has taken the last byte.
 */

/** mos_stats_report() - send every record, and with CONFIG_FAULTS those of <mos/fault.h> */
void mos_stats_report(void);

/** mos_stats_report_programs() - send the record of each program */
void mos_stats_report_programs(void);

/** mos_stats_report_tasks() - send the record of each task, ended ones too */
void mos_stats_report_tasks(void);

/** mos_stats_report_stacks() - send the record of each kernel stack */
void mos_stats_report_stacks(void);

/** mos_stats_report_arena() - send the record of arena @which, if there is one */
void mos_stats_report_arena(unsigned int which);

/** mos_stats_report_task_heap() - send the record of task @pid, with its heap, if there is one */
void mos_stats_report_task_heap(mos_pid_t pid);

#endif
