/* Tries what a loaded program may not do, and then faults, to be restarted once. */
#include <mos/mos.h>
#include <mos/private/loader.h>

static uint32_t page[64];
static int runs;

static void probe(void *unused)
{
	const struct mos_program_config config = {.entry = probe, .data_bytes = 256};
	struct mos_program *program;

	(void)unused;
	mos_printf("run %d: write %d, install %d, version %d, register %d\n", ++runs,
		   mos_loader_write_page(600, page), mos_loader_install(0, NULL),
		   mos_loader_version(0, (void *)page), mos_program_register(&program, &config));
	__builtin_trap();
}

MOS_TASK_DEFINE(prober, probe, 2, 1024, .on_fault = MOS_ON_FAULT_RESTART, .restart_limit = 1);
