/* The parts of MOS_PROGRAM_DEFINE and MOS_TASK_DEFINE. Not API. */
#ifndef MOS_PRIVATE_PROGRAM_H
#define MOS_PRIVATE_PROGRAM_H

#include <mos/private/task.h>

#ifdef CONFIG_TASK_RECORDS
#define MOS_PROGRAM_NAME(text) text
#else
#define MOS_PROGRAM_NAME(text) NULL /* nothing could show it */
#endif

#define MOS_PROGRAM_ASSERT(program, level, bytes)                                                  \
	_Static_assert((level) <= MOS_MAX_PRIORITY, #program ": priority above the maximum");      \
	_Static_assert((bytes) >= MOS_MIN_DATA_BYTES, #program ": too few data bytes")

#define MOS_PROGRAM_INIT(program, task, region, function, level, bytes, ...)                       \
	{.config = {.entry = (function), .priority = (level), .data_bytes = (bytes), __VA_ARGS__}, \
	 .own_task = (task),                                                                       \
	 .own_region = (region),                                                                   \
	 MOS_SEAL_INIT(program, MOS_KIND_PROGRAM)};                                                \
	MOS_PROGRAM_ASSERT(program, level, bytes)

#define MOS_TASK_MEMORY(program, data_bytes)                                                       \
	static const char program##_counted MOS_IN_TABLE(static_tasks, program);                   \
	static struct mos_task program##_header MOS_KERNEL_BSS;                                    \
	static char program##_region[MOS_REGION_BYTES(data_bytes)] MOS_TASK_REGION

#endif
