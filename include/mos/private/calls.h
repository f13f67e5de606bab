/* System calls that only MOS's own task-side code makes. Not API, but their numbers are fixed. */
#ifndef MOS_PRIVATE_CALLS_H
#define MOS_PRIVATE_CALLS_H

#include <mos/types.h>

struct mos_work_call;

int mos_uptime_read(uint64_t *cycles);

/* For the work task. Return: 1 with the next item in @call, or 0 after waiting for one. */
int mos_work_next(struct mos_work_call *call);

/* For the work task: serves the oldest mos_source_spawn(). Return: 0, or -ENOENT if none waits. */
int mos_source_serve(void);

/* Return: how many bytes of @data the console's port took without waiting. */
int mos_console_offer(const void *data, size_t size);

#endif
