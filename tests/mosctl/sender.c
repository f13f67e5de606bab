/* Feeds the firmware's encoder with records whose every field is known: see test_sender.py. */
#include <mos/console.h>
#include <mos/fault.h>
#include <mos/stats.h>
#include <stdio.h>
#include <stdlib.h>

static const struct mos_heap_usage heap = {
	.size = 256,
	.used_bytes = 48,
	.used_chunks = 2,
	.free_bytes = 208,
	.free_chunks = 1,
	.largest_free = 200,
	.lowest_free = 160,
};
static bool locked;

int mos_console_write(const void *data, size_t size)
{
	if (!locked)
		abort();
	return (int)fwrite(data, 1, size, stdout);
}

void mos_console_lock(void)
{
	if (locked)
		abort();
	locked = true;
}

void mos_console_unlock(void)
{
	locked = false;
}

int mos_stats_system(struct mos_stats_system *record)
{
	*record = (struct mos_stats_system){
		.uptime = 48000000,
		.idle_cycles = 4800000,
		.dropped_cycles = 2400000,
		.dropped_tasks = 3,
		.clock_numerator = 96000000,
		.clock_denominator = 2,
		.tick_hz = 1000,
	};
	return 0;
}

int mos_stats_program(unsigned index, struct mos_stats_program *record)
{
	*record = (struct mos_stats_program){
		.name = "blink",
		.id = 7,
		.entry = 0x100201,
		.data_bytes = 512,
		.instances = 1,
		.priority = 5,
	};
	return index ? -ENOENT : 0;
}

/* Slots 0 and 2 hold tasks. */
int mos_stats_task(unsigned index, struct mos_stats_task *record)
{
	*record = (struct mos_stats_task){
		.sampled_at = 48000000,
		.cpu_cycles = 12000000,
		.name = "blink",
		.program_id = 7,
		.entry = 0x100201,
		.pid = 1001 + index,
		.parent = 1000,
		.stack_base = 0x200400,
		.stack_end = 0x200500,
		.stack_top = 0x2004c0,
		.stack_peak = 96,
		.pc = 0x100222,
		.lr = 0x100233,
		.psr = 0x30,
		.heap = heap,
		.state = MOS_TASK_READY,
		.priority = 5,
		.lent_priority = 6,
	};
	return index > 3 ? -ENOENT : index % 2 ? -ESRCH : 0;
}

int mos_stats_stack(unsigned which, struct mos_stats_stack *record)
{
	*record = (struct mos_stats_stack){.base = 0x200000, .end = 0x200100, .peak = 72};
	return which ? -ENOENT : 0;
}

int mos_stats_arena(unsigned which, struct mos_stats_arena *record)
{
	*record = (struct mos_stats_arena){.base = 0x201000, .usage = heap};
	return which > 1 ? -ENOENT : 0;
}

int mos_fault_read(unsigned index, struct mos_fault *fault)
{
	*fault = (struct mos_fault){
		.cause = MOS_FAULT_DATA_ACCESS,
		.pid = 1004,
		.pc = 0x100444,
		.detail = 0xdead0000,
		.time = 77,
		.name = "crasher",
	};
	return index ? -ENOENT : 0;
}

int mos_fault_last_panic(struct mos_fault *fault)
{
	return mos_fault_read(0, fault);
}

int main(void)
{
	mos_stats_report();
	mos_stats_report_programs();
	mos_stats_report_tasks();
	mos_stats_report_stacks();
	mos_stats_report_arena(MOS_ARENA_KERNEL_HEAP);
	mos_stats_report_task_heap(1001);
	mos_stats_report_task_heap(1002);
	return 0;
}
