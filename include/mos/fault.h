/*
 * Fault records (CONFIG_FAULTS). A fault in a task ends that task alone, and its program's policy
 * decides what follows. A fault after which the kernel cannot be trusted is a panic: the board
 * resets, and the record survives. Context: any, for all of these.
 */
#ifndef MOS_FAULT_H
#define MOS_FAULT_H

#include <mos/types.h>
#include <mos/usage.h>

enum mos_fault_cause {
	MOS_FAULT_DATA_ACCESS = 1, /* detail is the address */
	MOS_FAULT_FETCH,
	MOS_FAULT_INSTRUCTION,
	MOS_FAULT_STACK_OVERFLOW, /* detail is sp; pc is where it was noticed, or 0 */
	MOS_FAULT_SYSTEM_CALL,    /* detail is the call number */
};

struct mos_fault {
	uint32_t cause; /* an enum mos_fault_cause */
	mos_pid_t pid;  /* the task that was running, or 0 if it was idle */
	uint32_t pc;
	uint32_t detail;
	mos_ticks_t time;
	char name[MOS_NAME_SIZE]; /* of its program; terminated only if it is shorter */
};

/* Return: the task faults since boot. */
int mos_fault_count(void);

/**
 * mos_fault_read() - copy out one of the latest CONFIG_FAULT_HISTORY records; 0 is the newest
 *
 * Return: 0 or -ENOENT.
 */
int mos_fault_read(unsigned int index, struct mos_fault *fault);

/* Copies out the fault that caused the last reset. Return: 0, or -ENOENT if none did. */
int mos_fault_last_panic(struct mos_fault *fault);

#endif
