/* Programs: what tasks are made from. */
#ifndef MOS_PROGRAM_H
#define MOS_PROGRAM_H

#include <mos/private/program.h>

#define MOS_MIN_DATA_BYTES 64

/* The data size that leaves a task @bytes of stack, whatever share a private heap takes. */
#ifdef CONFIG_HEAP_PRIVATE
#define MOS_DATA_FOR_STACK(bytes) MOS_ROUND_UP((bytes)*100 / (100 - CONFIG_PRIVATE_HEAP_PERCENT), 8)
#else
#define MOS_DATA_FOR_STACK(bytes) (bytes)
#endif

/*
 * What happens after a fault has ended a task (CONFIG_FAULTS). A static task has only one region,
 * so its restart waits until the receivers of its streams have disconnected.
 */
enum mos_fault_policy {
	MOS_ON_FAULT_STAY_DOWN,
	MOS_ON_FAULT_RESTART, /* with the same argument, at most restart_limit times in all */
	MOS_ON_FAULT_RESET,   /* reset the board, leaving a panic record */
};

struct mos_program_config {
	const char *name;              /* may be NULL; reports show MOS_NAME_SIZE characters */
	void (*entry)(void *argument); /* returning from it ends the task */
	uint32_t data_bytes;           /* for the stack and, if configured, the private heap */
	uint32_t id;                   /* the user's to choose; see mos_program_find() */
	uint8_t priority;
	uint8_t on_fault; /* an enum mos_fault_policy */
	uint8_t restart_limit;
	uint8_t has_id; /* makes 0 an id like any other; without it, 0 means that there is none */
};

/* Opaque. */
struct mos_program {
	MOS_SEAL
	struct mos_program_config config;
	struct mos_task *own_task; /* with own_region: the memory of a static task */
	char *own_region;
#ifdef CONFIG_TASK_RECORDS
	struct mos_program *next;
	uint16_t instances;
	uint8_t restarts;
#endif
#ifdef CONFIG_STATS_THROUGHPUT
	struct mos_program_counters counters;
#endif
};

/*
 * MOS_PROGRAM_DEFINE(program, entry, priority, data_bytes, ...) - a program for mos_task_spawn()
 *
 * Its handle is &program. Further fields of struct mos_program_config may follow, by name:
 *	MOS_PROGRAM_DEFINE(logger, log_main, 3, 512, .on_fault = MOS_ON_FAULT_RESET);
 */
#define MOS_PROGRAM_DEFINE(program, entry, priority, data_bytes, ...)                              \
	struct mos_program program MOS_IN_TABLE(programs, program) =                               \
		MOS_PROGRAM_INIT(program, NULL, NULL, entry, priority, data_bytes,                 \
				 .name = MOS_PROGRAM_NAME(#program), __VA_ARGS__)

/*
 * MOS_TASK_DEFINE(program, entry, priority, data_bytes, ...) - a static task
 *
 * This is a program with memory of its own for one task, which starts at boot with a NULL
 * argument. Static tasks get their pids after the root task, in the order of their names.
 */
#define MOS_TASK_DEFINE(program, entry, priority, data_bytes, ...)                                 \
	MOS_TASK_MEMORY(program, data_bytes);                                                      \
	struct mos_program program MOS_IN_TABLE(programs, program) =                               \
		MOS_PROGRAM_INIT(program, &program##_header, program##_region, entry, priority,    \
				 data_bytes, .name = MOS_PROGRAM_NAME(#program), __VA_ARGS__)

/**
 * mos_program_register() - add a program at run time (CONFIG_SPAWN)
 *
 * The kernel copies @config and the name.
 *
 * Context: a task.
 * Return: 0 with the handle in @program, or
 *   -EINVAL  the entry is not code, or the priority, size or fault policy is out of range
 *   -EEXIST  another program has that id
 *   -ENOMEM  the kernel heap is full
 */
int mos_program_register(struct mos_program **program, const struct mos_program_config *config);

/**
 * mos_program_find() - look a program up by its id (CONFIG_SPAWN)
 *
 * Context: any.
 * Return: 0 with the handle in @program, or -ENOENT.
 */
int mos_program_find(uint32_t id, struct mos_program **program);

/**
 * mos_program_pid() - find a live task of @program, such as a static task
 *
 * Context: any.
 * Return: its pid, or -ESRCH.
 */
mos_pid_t mos_program_pid(const struct mos_program *program);

#ifdef MOS_LOADABLE
#include <mos/private/loadable.h>
#endif

#endif
