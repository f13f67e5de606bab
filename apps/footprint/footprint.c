/* The application whose size is compared with other kernels'. The root task is one of its three. */
#include <mos/mos.h>

static MOS_QUEUE_DEFINE(numbers, sizeof(uint32_t), 8);
static MOS_MUTEX_DEFINE(total_lock);
static MOS_SEM_DEFINE(added, 0, MOS_SEM_MAX);

static volatile uint32_t total;
static void *volatile block;

static void add_to_total(uint32_t number)
{
	mos_mutex_lock(&total_lock, MOS_FOREVER);
	total += number;
	mos_mutex_unlock(&total_lock);
}

static void add_numbers(void *unused)
{
	uint32_t number;

	(void)unused;
	for (;;) {
		mos_queue_receive(&numbers, &number, MOS_FOREVER);
		add_to_total(number);
		mos_sem_give(&added);
	}
}

static void count_additions(void *unused)
{
	(void)unused;
	for (;;) {
		mos_sem_take(&added, MOS_FOREVER);
		add_to_total(1);
	}
}

MOS_TASK_DEFINE(adder, add_numbers, 2, 256);
MOS_TASK_DEFINE(counter, count_additions, 3, 256);

void mos_root(void)
{
	const uint32_t number = 1;

	for (;;) {
		block = mos_heap_alloc(128);
		mos_heap_free(block);
		mos_queue_send(&numbers, &number, MOS_FOREVER);
		mos_task_sleep(5);
	}
}
