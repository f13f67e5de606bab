/* The ways a C program ends. Here they end the calling task, not the system. */
#include "constant.h"
#include "libc.h"

#include <assert.h>
#include <mos/printf.h>
#include <mos/task.h>
#include <stdlib.h>
#include <unistd.h>

/* An undefined instruction, so that the kernel treats it as any other fault. */
LIBC_ENTRY void abort(void)
{
	__builtin_trap();
}

LIBC_ENTRY void exit(int status)
{
	(void)status;
	mos_task_exit();
	abort(); /* the caller is not a task */
}

void _Exit(int status) LIBC_ALIAS(exit);
void _exit(int status) LIBC_ALIAS(exit);

LIBC_ENTRY void __assert_func(const char *file, int line, const char *function, const char *test)
{
	DROPPABLE_STRING(complaint, "%s:%d: %s: assertion failed: %s\n");

	mos_printf(complaint, file, line, function, test);
	abort();
}
