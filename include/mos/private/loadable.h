/*
 * What defines a program when it is built as an image of its own. The description goes into the
 * image's header, and the handle exists only once the image is loaded. Not API.
 */
#ifndef MOS_PRIVATE_LOADABLE_H
#define MOS_PRIVATE_LOADABLE_H

#include <mos/loader.h>
#include <mos/usage.h>

/* scripts/pack_program.py reads this. */
struct mos_loadable {
	struct mos_program_config config;
	char name[MOS_NAME_SIZE];
	uint32_t starts_at_boot;
	uint32_t call_version;
	uint32_t chip;
	uint32_t tick_hz;
};

#define MOS_LOADABLE_DEFINE(program, at_boot, function, level, bytes, ...)                         \
	static const struct mos_loadable program##_description MOS_IN_TABLE(loadable, program) = { \
		.config = {.entry = (function),                                                    \
			   .priority = (level),                                                    \
			   .data_bytes = (bytes),                                                  \
			   __VA_ARGS__},                                                           \
		.name = #program,                                                                  \
		.starts_at_boot = (at_boot),                                                       \
		.call_version = MOS_CALL_VERSION,                                                  \
		.chip = CONFIG_LOADER_CHIP,                                                        \
		.tick_hz = CONFIG_TICK_HZ};                                                        \
	_Static_assert(sizeof(#program) <= MOS_NAME_SIZE + 1, #program ": name too long");         \
	MOS_PROGRAM_ASSERT(program, level, bytes)

#undef MOS_PROGRAM_DEFINE
#undef MOS_TASK_DEFINE
#define MOS_PROGRAM_DEFINE(program, ...) MOS_LOADABLE_DEFINE(program, false, __VA_ARGS__)
#define MOS_TASK_DEFINE(program, ...) MOS_LOADABLE_DEFINE(program, true, __VA_ARGS__)

#endif
