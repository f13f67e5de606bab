/* The kernel's raw counters, and the calls that copy them out. The host does the arithmetic. */
#include "kernel/stats/counters.h"
#include "kernel/call/check.h"
#include "kernel/mm/arenas.h"
#include "kernel/mm/words.h"
#include "kernel/sched/lending.h"
#include "kernel/stats/hooks.h"
#include "kernel/task/stack.h"
#include "kernel/task/task.h"
#include "kernel/time/clock.h"
#include "kernel/window.h"

/* Room for the frames of the code that paints the stack on which it runs. */
#define PAINTER_STACK_BYTES 64

static uint32_t last_charge MOS_KERNEL_BSS;

static struct {
	struct mos_stats_task ended[CONFIG_STATS_HISTORY]; /* a ring; a pid of 0 marks a gap */
	unsigned int oldest;
	uint32_t dropped_tasks;
	uint64_t dropped_cycles;
} history MOS_KERNEL_BSS;

void stats_init(void)
{
	char here;

	words_fill(mos_irq_stack_start, (char *)((uintptr_t)&here - PAINTER_STACK_BYTES),
		   STACK_PAINT);
	words_fill(mos_call_stack_start, mos_call_stack_end, STACK_PAINT);
}

void stats_charge(void)
{
	struct mos_task *task = kernel.current;
	uint32_t now = clock_cycles();
	uint32_t cycles = now - last_charge;

	last_charge = now;
	if (!IS_ENABLED(CONFIG_OPTIMIZE_SPEED)) {
		task->cycles += cycles;
	} else if (unlikely(__builtin_add_overflow(task->cycles_low, cycles, &task->cycles_low))) {
		stay_a_branch();
		task->cycles_high++; /* so a switch seldom has to load and store this half */
	}
}

static uint32_t stack_peak(const char *base, const char *end)
{
	return (uintptr_t)end - (uintptr_t)words_skip(base, end, STACK_PAINT);
}

static void describe_memory(struct mos_task *task, struct mos_stats_task *record)
{
	struct arch_registers registers = {0};

	if (task != kernel.current)
		arch_saved_registers(&task->context, &registers);
	else if (!(task->blocked & TASK_ENDED))
		registers.sp = arch_caller_sp();
	record->stack_top = registers.sp;
	record->pc = registers.pc;
	record->lr = registers.lr;
	record->psr = registers.psr;
	record->stack_base = (uintptr_t)stack_base(task);
	record->stack_end = (uintptr_t)task->stack_top;
	record->stack_peak = stack_peak(task->region, task->stack_top);
	if (IS_ENABLED(CONFIG_HEAP_PRIVATE))
		heap_measure(app_heap_of(task), &record->heap);
}

static void describe(struct mos_task *task, struct mos_stats_task *record)
{
	words_fill(record, record + 1, 0);
	program_copy_name(task->program, record->name);
	record->program_id = task->program->config.id;
	record->entry = (uintptr_t)task->program->config.entry;
	record->pid = (uint32_t)task->pid;
	record->parent = (uint32_t)task->parent;
	record->state = task_state(task);
	record->priority = own_urgency(task)->priority;
	record->lent_priority = task->urgency.priority;
	window_open();
	if (task->region)
		describe_memory(task, record);
	window_open();
	stats_charge();
	record->cpu_cycles = task->cycles;
	record->sampled_at = clock_uptime();
}

void stats_task_ended(struct mos_task *task)
{
	struct mos_stats_task *record = &history.ended[history.oldest];

	if (record->pid) {
		history.dropped_tasks++;
		history.dropped_cycles += record->cpu_cycles;
	}
	if (++history.oldest == CONFIG_STATS_HISTORY)
		history.oldest = 0;
	describe(task, record);
	if (IS_ENABLED(CONFIG_STATS_GROUPS)) {
		groups_task_ended(task, record - history.ended);
		record->cpu_cycles = task->cycles; /* a group may have charged it again */
	}
}

int sys_stats_system(struct mos_stats_system *record)
{
	if (bad_output(record))
		return -EFAULT;
	stats_charge();
	record->uptime = clock_uptime();
	record->idle_cycles = idle_task.cycles;
	record->dropped_cycles = history.dropped_cycles;
	record->dropped_tasks = history.dropped_tasks;
	record->clock_numerator = ARCH_CLOCK_NUMERATOR;
	record->clock_denominator = ARCH_CLOCK_DENOMINATOR;
	record->tick_hz = clock_tick_hz();
	return 0;
}

int sys_stats_program(unsigned int index, struct mos_stats_program *record)
{
	if (bad_output(record))
		return -EFAULT;

	const struct mos_program *program = program_at(index);

	if (program) {
		program_copy_name(program, record->name);
		record->id = program->config.id;
		record->entry = (uintptr_t)program->config.entry;
		record->data_bytes = program->config.data_bytes;
		record->instances = program->instances;
		record->priority = program->config.priority;
	}
	return sched_return(program ? 0 : -ENOENT);
}

/* Live tasks come first, so one that ends during a report is seen again rather than missed. */
int sys_stats_task(unsigned int index, struct mos_stats_task *record)
{
	if (bad_context())
		return -EPERM;
	if (bad_output(record))
		return -EFAULT;
	if (index >= TASK_SLOTS + CONFIG_STATS_HISTORY)
		return -ENOENT;

	if (index >= TASK_SLOTS) {
		if (!history.ended[index - TASK_SLOTS].pid)
			return -ESRCH;
		*record = history.ended[index - TASK_SLOTS];
		return 0;
	}

	struct mos_task *task = task_slots[index];

	if (!task || task->blocked & TASK_ENDED)
		return -ESRCH;
	describe(task, record);
	return sched_return(0);
}

int sys_stats_stack(unsigned int which, struct mos_stats_stack *record)
{
	const char *base =
		which == MOS_STACK_INTERRUPT ? mos_irq_stack_start : mos_call_stack_start;
	const char *end = which == MOS_STACK_INTERRUPT ? mos_irq_stack_end : mos_call_stack_end;

	if (bad_output(record))
		return -EFAULT;
	if (which > (IS_ENABLED(CONFIG_CALLS_PROTECTED) ? MOS_STACK_SYSCALL : MOS_STACK_INTERRUPT))
		return -ENOENT;
	record->base = (uintptr_t)base;
	record->end = (uintptr_t)end;
	record->peak = stack_peak(base, end);
	return sched_return(0);
}

int sys_stats_arena(unsigned int which, struct mos_stats_arena *record)
{
	const struct mos_heap *arena = arena_of(which);

	if (bad_output(record))
		return -EFAULT;
	if (!arena)
		return which <= MOS_ARENA_SHARED_HEAP ? -ESRCH : -ENOENT;
	if (bad_context())
		return -EPERM;
	record->base = (uintptr_t)arena->start;
	return sys_arena_measure(which, &record->usage);
}
