/* A program of few pages, which tells its version and sleeps for its argument's worth of ticks. */
#include <mos/mos.h>

static char line[] = "tiny v?\n";

static void tell(void *ticks)
{
	line[6] = '0' + VERSION;
	mos_console_write(line, sizeof(line) - 1);
	if (ticks)
		mos_task_sleep((uintptr_t)ticks);
}

MOS_PROGRAM_DEFINE(tiny, tell, 2, 512, .id = 7);
