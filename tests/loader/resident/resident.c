/* A built-in application, which deals with loaded programs when the host asks it to. */
#include <mos/mos.h>
#include <mos/private/loader.h>

enum {
	SPAWN_KEPT_HANDLE = MOS_REQUEST_FIRST_OF_APPLICATION,
	WRITE_PAGE,
	LONGEST_GAP,
};

static struct mos_program *kept;
static uint32_t longest_gap;

/* It finds the program once, and keeps the handle through updates. */
static int spawn_kept_handle(struct mos_request *request)
{
	int error = kept ? 0 : mos_program_find(*(const uint32_t *)request->data, &kept);

	return error ? error : mos_task_spawn(kept, NULL);
}

/* This runs in the loader's own task, so only the check of the page stands in its way. */
static int write_page(struct mos_request *request)
{
	static const uint32_t zeros[64];

	return mos_loader_write_page(*(const uint32_t *)request->data, zeros);
}

static int tell_longest_gap(struct mos_request *request)
{
	(void)request;
	return (int)longest_gap;
}

MOS_REQUEST_DEFINE(SPAWN_KEPT_HANDLE, spawn_kept_handle);
MOS_REQUEST_DEFINE(WRITE_PAGE, write_page);
MOS_REQUEST_DEFINE(LONGEST_GAP, tell_longest_gap);

static void watch_the_clock(void *unused)
{
	(void)unused;
	for (;;) {
		uint32_t before = mos_time_cycles();

		mos_task_sleep(1);

		uint32_t gap = mos_time_cycles() - before;

		if (gap > longest_gap)
			longest_gap = gap;
	}
}

MOS_TASK_DEFINE(watcher, watch_the_clock, MOS_MAX_PRIORITY, 512, .id = 99);

void mos_root(void)
{
	struct mos_program *program;

	mos_printf("root finds tiny: %d\n", mos_program_find(7, &program));
}
