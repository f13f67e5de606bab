/* The kernel's list of programs, which starts with two that are built in. */
#ifndef TESTS_FUZZ_PROGRAMS_H
#define TESTS_FUZZ_PROGRAMS_H

#include "firmware.h"

#include "kernel/call/check.h"
#include "kernel/task/task.h"

static struct mos_program built_in[2];

static void reset_programs(void)
{
	built_in[0] = (struct mos_program){.config = {.name = "root"}, .next = &built_in[1]};
	built_in[1] = (struct mos_program){.config = {.name = "twelve_chars", .id = 9}};
}

struct mos_program *program_first(void)
{
	return built_in;
}

void program_copy_name(const struct mos_program *program, char name[MOS_NAME_SIZE])
{
	memset(name, 0, MOS_NAME_SIZE);
	memcpy(name, program->config.name, strnlen(program->config.name, MOS_NAME_SIZE));
}

int mos_program_find(uint32_t id, struct mos_program **found)
{
	for (*found = built_in; *found; *found = (*found)->next)
		if ((*found)->config.id == id && (id || (*found)->config.has_id))
			return 0;
	return -ENOENT;
}

bool caller_may_read(const void *pointer, size_t size)
{
	return true;
}

bool caller_may_write_words(const void *pointer, size_t size)
{
	return (uintptr_t)pointer % 4 == 0;
}

int sched_return(int result)
{
	return result;
}

#endif
