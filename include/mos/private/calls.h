/* System calls that only MOS's own task-side code makes. Not API, but their numbers are fixed. */
#ifndef MOS_PRIVATE_CALLS_H
#define MOS_PRIVATE_CALLS_H

#include <mos/types.h>

struct mos_io;
struct mos_program;
struct mos_work_call;

int mos_uptime_read(uint64_t *cycles);

/* For the work task. Return: 1 with the next item in @call, or 0 after waiting for one. */
int mos_work_next(struct mos_work_call *call);

/* For the work task: serves the oldest mos_source_spawn(). Return: 0, or -ENOENT if none waits. */
int mos_source_serve(void);

/* As mos_program_find(), by a name that is filled to MOS_NAME_SIZE with zeros. */
int mos_program_find_name(const char *name, struct mos_program **program);

/* Return: how many bytes of @data the console's port took without waiting. */
int mos_console_offer(const void *data, size_t size);

/* As their namesakes, with one wait at most. Return: 0 to be called again; a flush gives 1. */
int mos_io_try_read(struct mos_io *io, void *buffer, size_t size, mos_ticks_t timeout);
int mos_io_try_write(struct mos_io *io, const void *data, size_t size, mos_ticks_t timeout);
int mos_io_try_flush(struct mos_io *io, mos_ticks_t timeout);

/* For a MOS process: tries one client's request. Return: 1, or 0 if none is worth trying. */
int mos_io_serve(void);

/* For the idle task: stops the core until an interrupt. */
int mos_power_sleep(void);

#endif
