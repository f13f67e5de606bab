#include "stress.h"

static unsigned int failures;

void report_failure(const char *file, int line)
{
	if (!failures++)
		mos_printf("%s:%d went wrong\n", file, line);
}

void run_in_handler(void (*function)(void))
{
	EXPECT(mos_irq_attach(MOS_IRQ_SPARE0, function, 1, MOS_IRQ_EDGE) == 0);
	mos_irq_raise(MOS_IRQ_SPARE0);
	mos_task_sleep(1);
	mos_irq_detach(MOS_IRQ_SPARE0);
}

void mos_root(void)
{
	mos_task_set_priority(MOS_SELF, 0);
	stress_waiting();
	stress_owning();
	stress_memory();
	stress_services();
	mos_printf("%u failures with %d tasks; finished\n", failures, CONFIG_TASK_LIMIT);
}
