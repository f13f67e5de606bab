/* Where the arguments come from. */
#include "kernel/port.h"
#include "random_calls.h"
#include <string.h>

#define MEMORY 8 /* values of each sort, of which the first few stay */
#define STAYING 2
#define STACK_REACH 2048 /* more than any stack here */

#define ONE_OF(array) ((uint32_t)(array)[below(ARRAY_SIZE(array))])

/* Nothing follows it in the application's data, so the kernel refuses what would overrun it. */
static uint64_t scratch[128] __attribute__((section(".noinit")));

static void nothing(void *unused)
{
	(void)unused;
}

static MOS_SEM_DEFINE(sem, 0, 3);
static MOS_MUTEX_DEFINE(mutex);
static MOS_RECURSIVE_MUTEX_DEFINE(recursive);
static MOS_FLAGS_DEFINE(flags);
static MOS_QUEUE_DEFINE(queue, 12, 2);
static MOS_POOL_DEFINE(pool, 16, 4);
static MOS_TIMER_DEFINE(timer, nothing, NULL);
static MOS_WORK_DEFINE(work, nothing, NULL);
static MOS_PROGRAM_DEFINE(harmless, nothing, 2, 256, .id = 1);

static const void *known[REMEMBERED_SORTS][MEMORY] = {
	[SEM] = {&sem},     [MUTEX] = {&mutex, &recursive},
	[FLAGS] = {&flags}, [QUEUE] = {&queue},
	[POOL] = {&pool},   [TIMER] = {&timer},
	[WORK] = {&work},   [PROGRAM] = {&harmless},
};
static uint8_t newest[REMEMBERED_SORTS];

enum sort sort_of(const char *type)
{
	static const char *const marks[] = {
		[SEM] = "mos_sem *",     [MUTEX] = "mos_mutex *",     [FLAGS] = "mos_flags *",
		[QUEUE] = "mos_queue *", [POOL] = "mos_pool *",       [TIMER] = "mos_timer *",
		[WORK] = "mos_work *",   [STREAM] = "mos_stream *",   [IO] = "mos_io *",
		[PID] = "mos_pid_t",     [PROGRAM] = "mos_program *", [BLOCK] = "void *",
		[NAME] = "char *",       [ITEMS] = "mos_wait_item",   [GRANTED] = "volatile",
		[POINTER] = "*",         [TICKS] = "mos_ticks_t",     [FUNCTION] = "callback_t",
		[NUMBER] = "",
	};
	enum sort sort = 0;

	if (strstr(type, marks[GRANTED]))
		return GRANTED;
	if (strstr(type, "_t *") || strstr(type, "void **"))
		return POINTER;
	while (!strstr(type, marks[sort]))
		sort++;
	return strstr(type, "**") ? sort | OUTPUT : sort;
}

void remember(enum sort sort, uint32_t value)
{
	unsigned int place = STAYING + below(MEMORY - STAYING);

	known[sort][place] = (const void *)value;
	newest[sort] = (uint8_t)place;
}

static uint32_t recall(enum sort sort)
{
	return (uint32_t)known[sort][below(4) ? newest[sort] : below(MEMORY)];
}

static uint32_t in_scratch(void)
{
	return (uint32_t)&scratch[below(8)];
}

static uint32_t command(void)
{
	static const uint8_t first[] = {MOS_UART_SET_BAUD, MOS_PIN_CLAIM, MOS_ALARM_EVERY};

	return ONE_OF(first) + below(2) * below(8);
}

static uint32_t number(void)
{
	static const uint32_t settings[] = {9600, 115200, MOS_UART_8N1, MOS_IO_LISTEN,
					    MOS_IRQ_SPARE0};

	switch (below(12)) {
	case 0:
	case 1:
		return MOS_IO_MESSAGE(command(), below(4));
	case 2:
		return below(2) ? ONE_OF(settings) : below(32) | below(64) << 8; /* a pin's mode */
	case 3:
	case 4:
		return 32 << below(2) * below(4);
	case 5:
	case 6:
		return below(70);
	default:
		return below(4);
	}
}

static uint32_t junk(void)
{
	static const uint32_t edges[] = {0,          0xffffffff, 0x7fffffff, 0x80000000, 0xfffffff8,
					 0xfffffd00, 0xe000ed04, 0x40000000, 0xffff,     0x10000};
	static const char *const borders[] = {
		mos_rom_start,    mos_rom_end,           mos_irq_stack_start, mos_app_data_start,
		mos_app_data_end, mos_task_memory_start, mos_task_memory_end,
	};
	uint32_t ram = (uint32_t)mos_irq_stack_start;

	switch (below(8)) {
	case 0:
		return ONE_OF(edges);
	case 1:
		return ONE_OF(borders) - 8 + below(16);
	case 2:
		return recall(below(REMEMBERED_SORTS)) + below(2) * below(8);
	case 3:
		return in_scratch() + below(4);
	case 4:
		return (uint32_t)scratch[below(16)]; /* what earlier calls stored */
	case 5:
		return ram + 4 * below(0x10000 / 4); /* now and then, an object of the kernel's */
	case 6:
		return below(UINT32_MAX);
	default:
		return number();
	}
}

/* Some calls read a time, a pid or an empty slot there. */
static uint32_t to_a_word(void)
{
	uint32_t *word = (uint32_t *)in_scratch();

	if (below(2))
		*word = below(2) ? mos_time_ticks() : below(2) * recall(PID);
	return (uint32_t)word;
}

/* They may change under a task that waits for them. */
static uint32_t wait_items(bool wild)
{
	static const uint8_t sorts[] = {SEM, QUEUE, FLAGS, STREAM};
	struct mos_wait_item *items = (void *)&scratch[64];

	for (unsigned int i = 0; i < 3; i++) {
		unsigned int kind = below(MOS_WAIT_KIND_REQUEST + 1 + wild);
		uint32_t object = kind < ARRAY_SIZE(sorts) ? draw(sorts[kind], wild) : 0;

		items[i] = (struct mos_wait_item){kind, (void *)object, below(4)};
	}
	return (uint32_t)items;
}

uint32_t draw(enum sort sort, bool wild)
{
	static const char names[][MOS_NAME_SIZE] = {"console", "uart0", "uart1",
						    "pins",    "alarm", "harmless"};
	static const mos_ticks_t waits[] = {0, 0, 0, 0, 1, 1, 2, MOS_TICKS_MAX, MOS_FOREVER};

	if (sort == FUNCTION) {
		uint32_t address = junk();

		return arch_is_code(address) || below(2) ? (uint32_t)nothing : address;
	}
	if (wild && !below(3))
		return junk();
	switch (sort) {
	case PID:
		if (!below(3))
			return MOS_SELF;
		return below(4) ? recall(PID) : MOS_FIRST_PID + below(10);
	case BLOCK:
		return below(2) ? recall(BLOCK) : in_scratch();
	case NAME:
		return ONE_OF(names);
	case ITEMS:
		return wait_items(wild);
	case GRANTED:
		return below(2) ? 0x40000000 : (uint32_t)__builtin_frame_address(0) / 32 * 32;
	case POINTER:
		return to_a_word();
	case TICKS:
		return ONE_OF(waits);
	case COMMAND:
		return command();
	case NUMBER:
		return number();
	default:
		return sort < REMEMBERED_SORTS ? recall(sort) : in_scratch();
	}
}

bool is_the_tests_own(uint32_t address)
{
	uint32_t sp = (uint32_t)__builtin_frame_address(0);
	bool in_data = address >= (uint32_t)mos_app_data_start && address < (uint32_t)scratch;
	bool in_scratch = address - (uint32_t)scratch < sizeof(scratch);

	return in_data || (!in_scratch && address - (sp - STACK_REACH) < 2 * STACK_REACH);
}
