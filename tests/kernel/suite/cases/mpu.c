/* What the MPU stops, and what grants and streams open. */
#include "suite.h"

#ifdef CONFIG_MPU
#define PATTERN 0x600df00d
#define BLOCK MOS_GRANT_ALIGN

extern char mos_irq_stack_start[], mos_app_data_start[], mos_app_data_end[];

static MOS_SEM_DEFINE(sem, 1, 1);
static volatile unsigned int beats;
static int faults;

static int beat(void)
{
	for (;; beats++)
		CHECK_OK(mos_task_sleep(1));
	return 0;
}

static __attribute__((noipa)) int store(volatile uint32_t *address, uint32_t value)
{
	*address = value;
	return 0;
}

/* Checks that @pid has just been ended for @cause, and that another task runs on. */
static struct mos_fault stopped(mos_pid_t pid, enum mos_fault_cause cause)
{
	struct mos_fault fault;

	expect_faults(++faults);
	if (faults == 1)
		TELL(actor(LOW), beat);
	CHECK_OK(mos_fault_read(0, &fault));
	CHECK_EQ(fault.pid, pid);
	CHECK_EQ(fault.cause, cause);
	CHECK_EQ(mos_task_state(pid), -ESRCH);

	unsigned int before = beats;

	CHECK(mos_task_sleep(3) == 0 && beats > before);
	return fault;
}

static void check_store_stopped(mos_pid_t pid, const volatile void *address)
{
	CHECK_EQ(ASK(pid, store, address, 0), PENDING);

	struct mos_fault fault = stopped(pid, MOS_FAULT_DATA_ACCESS);

	CHECK_EQ(fault.detail, (uintptr_t)address);
	CHECK_RANGE(fault.pc - CHIP_PC_OF(store), 0, 8);
}

static void check_load_stopped(mos_pid_t pid, const volatile void *address)
{
	CHECK_EQ(ASK(pid, chip_load, address), PENDING);

	struct mos_fault fault = stopped(pid, MOS_FAULT_DATA_ACCESS);

	CHECK(fault.detail == (uintptr_t)address && fault.pc == CHIP_PC_OF(chip_load));
}

CASE(mpu_keeps_a_task_out_of_the_kernel)
{
	check_store_stopped(actor(MID), &sem);
	CHECK_EQ(mos_sem_count(&sem), 1);
	check_load_stopped(actor(MID), &sem);
	check_store_stopped(actor(MID), mos_irq_stack_start);
	check_store_stopped(actor(MID), (void *)((uintptr_t)mos_app_data_start - 4));
	check_store_stopped(actor(MID), mos_app_data_end);
}

CASE(mpu_keeps_a_task_out_of_flash_and_devices)
{
	static const uint32_t constant = PATTERN;

	check_store_stopped(actor(MID), &constant);
	CHECK_EQ(ASK(actor(MID), chip_load, &constant), PATTERN);
	check_store_stopped(actor(MID), NULL);
	check_store_stopped(actor(MID), (void *)chip_peripheral_address);
}

CASE(mpu_keeps_a_task_out_of_another)
{
	volatile uint32_t mine = PATTERN;

	check_store_stopped(actor(MID), &mine);
	check_load_stopped(actor(MID), &mine);
	CHECK_EQ(mine, PATTERN);
}

CASE(mpu_runs_no_code_from_data)
{
	static uint16_t code[2];
	mos_pid_t pid = actor(MID);

	ASK(pid, (uintptr_t)code | 1);
	CHECK_EQ(stopped(pid, MOS_FAULT_FETCH).pc, (uintptr_t)code);
}

static __attribute__((noipa)) int recurse(unsigned int depth)
{
	volatile uint32_t frame[4] = {depth};

	return depth ? recurse(depth - 1) + (int)frame[0] : 0;
}

static int call_ever_deeper(unsigned int depth)
{
	volatile uint32_t frame = (uint32_t)mos_task_yield();

	return depth ? call_ever_deeper(depth - 1) + (int)frame : 0;
}

CASE(mpu_stops_a_stack_overflow_before_it_writes)
{
	mos_pid_t neighbour = actor(MID), pid = actor(MID);
	struct mos_stats_task record = task_record(pid);

	CHECK_EQ(ASK(pid, recurse, 1000), PENDING);
	CHECK_RANGE(stopped(pid, MOS_FAULT_STACK_OVERFLOW).detail - record.stack_base, -64, 64);
	CHECK(task_record(pid).stack_peak <= record.stack_end - record.stack_base);

	pid = actor(MID);
	record = task_record(pid);
	CHECK_EQ(ASK(pid, call_ever_deeper, 1000), PENDING);
	stopped(pid, MOS_FAULT_STACK_OVERFLOW);
	CHECK(task_record(pid).stack_peak <= record.stack_end - record.stack_base);

	pid = actor(MID);
	CHECK_EQ(ASK(pid, store, task_record(pid).stack_base - 4, 0), PENDING);
	CHECK_RANGE(stopped(pid, MOS_FAULT_STACK_OVERFLOW).pc - CHIP_PC_OF(store), 0, 8);
	CHECK_EQ(ASK(neighbour, recurse, 3), 6);
}

static void touch_both_ends(void *size)
{
	struct mos_stats_task self = task_record(mos_task_self());

	CHECK(self.stack_end - self.stack_base >= (uintptr_t)size / 2);
	store((uint32_t *)self.stack_base, 0);
	chip_load(self.stack_end - 4);
	note('t');
	store((uint32_t *)self.stack_base - 1, 0);
}

CASE(mpu_fences_regions_of_every_size_exactly)
{
	static const uint32_t sizes[] = {900, 952, 953, 1100, 1976, 3001, 5000, 9000};

	for (unsigned int i = 0; i < COUNT_OF(sizes); i++) {
		struct mos_program_config config = {NULL, touch_both_ends, sizes[i],
						    .priority = MID};
		struct mos_program *program;

		CHECK_OK(mos_program_register(&program, &config));

		mos_pid_t pid = mos_task_spawn(program, (void *)sizes[i]);

		CHECK_OK(mos_task_join(pid, MOS_FOREVER));
		stopped(pid, MOS_FAULT_STACK_OVERFLOW);
		CHECK_NOTES("t");
	}
}

static void note_and_stray(void *letter)
{
	note((int)letter);
	store((uint32_t *)&sem, 0);
}

static MOS_PROGRAM_DEFINE(strays, note_and_stray, MID, TASK_BYTES, .on_fault = MOS_ON_FAULT_RESTART,
			  .restart_limit = 2);

CASE(mpu_hands_a_stray_task_to_its_fault_policy)
{
	expect_faults(3);
	CHECK(mos_task_spawn(&strays, (void *)'s') > 0);
	while (mos_program_pid(&strays) > 0)
		CHECK_OK(mos_task_sleep(1));
	CHECK_NOTES("sss");
}

CASE(grant_opens_just_its_range_to_just_its_task)
{
	_Alignas(BLOCK) volatile uint32_t blocks[3][BLOCK / 4] = {0};
	mos_pid_t pids[] = {actor(MID), actor(MID), actor(MID)};

	for (unsigned int i = 0; i < COUNT_OF(pids); i++) {
		CHECK_OK(mos_memory_grant(pids[i], blocks[1], BLOCK, MOS_ACCESS_WRITE));
		CHECK_OK(ASK(pids[i], store, &blocks[1][BLOCK / 4 - 1], i + 1));
		CHECK_EQ(blocks[1][BLOCK / 4 - 1], i + 1);
	}
	check_store_stopped(actor(MID), blocks[1]);
	check_store_stopped(pids[0], &blocks[0][BLOCK / 4 - 1]);
	check_store_stopped(pids[1], blocks[2]);
	CHECK_OK(mos_memory_revoke(pids[2], blocks[1]));
	check_load_stopped(pids[2], blocks[1]);
}

static int sum_twice_then_write(volatile uint32_t (*blocks)[BLOCK / 4], unsigned int count)
{
	uint32_t sum = 0;

	for (unsigned int i = 0; i < 2 * count; i++)
		sum += blocks[i % count][0];
	blocks[1][0] = sum;
	blocks[0][0] = sum;
	return 0;
}

CASE(grants_outnumber_the_regions_and_may_be_read_only)
{
	_Alignas(BLOCK) volatile uint32_t blocks[6][BLOCK / 4] = {{1}, {2}, {3}, {4}, {5}, {6}};
	mos_pid_t pid = actor(MID);

	for (unsigned int i = 0; i < COUNT_OF(blocks); i++)
		CHECK_OK(mos_memory_grant(pid, blocks[i], BLOCK, i == 1));
	ASK(pid, sum_twice_then_write, blocks, COUNT_OF(blocks));
	CHECK_EQ(stopped(pid, MOS_FAULT_DATA_ACCESS).detail, (uintptr_t)blocks);
	CHECK(blocks[1][0] == 42 && blocks[0][0] == 1);
}

static int use_a_device_and_give_it_up(void)
{
	const void *device = (void *)chip_peripheral_address;

	CHECK_OK(mos_memory_grant(MOS_SELF, device, BLOCK, MOS_ACCESS_READ));
	chip_load(chip_peripheral_address);
	note('d');
	CHECK_OK(mos_memory_revoke(MOS_SELF, device));
	return (int)chip_load(chip_peripheral_address);
}

CASE(grant_of_a_device_ends_at_once)
{
	mos_pid_t pid = actor(MID);

	ASK(pid, use_a_device_and_give_it_up);
	stopped(pid, MOS_FAULT_DATA_ACCESS);
	CHECK_NOTES("d");
}

CASE(grant_ends_with_the_task_whose_memory_it_is)
{
	mos_pid_t owner = actor(MID), user = actor(MID);
	void *block = (void *)task_record(owner).stack_base;

	CHECK_OK(ASK(owner, mos_memory_grant, user, block, BLOCK, MOS_ACCESS_WRITE));
	CHECK_OK(ASK(user, store, block, 0));
	CHECK_EQ(ASK(user, mos_memory_grant, MOS_EVERY_TASK, block, BLOCK, 0), -EFAULT);
	CHECK_EQ(mos_memory_revoke(user, block), -EPERM);
	CHECK_OK(mos_task_kill(owner));
	CHECK_EQ(mos_memory_revoke(user, block), -ENOENT);
	check_store_stopped(user, block);
}

CASE(grant_refuses_bad_arguments)
{
	_Alignas(BLOCK) char mine[BLOCK * CONFIG_GRANT_LIMIT];
	const char *kernel_block = (char *)((uintptr_t)&sem / BLOCK * BLOCK);
	mos_pid_t pid = actor(MID);

	CHECK_EQ(mos_memory_grant(pid, mine + 4, BLOCK, 0), -EINVAL);
	CHECK_EQ(mos_memory_grant(pid, mine, BLOCK + 4, 0), -EINVAL);
	CHECK_EQ(mos_memory_grant(pid, mine, 0, 0), -EINVAL);
	CHECK_EQ(mos_memory_grant(pid, mine, BLOCK, MOS_ACCESS_WRITE + 1), -EINVAL);
	CHECK_EQ(mos_memory_grant(pid, mine, 1 << 16, 0), -EFAULT);
	CHECK_EQ(mos_memory_grant(pid, mine, (size_t)-BLOCK, 0), -EFAULT);
	CHECK_EQ(mos_memory_grant(pid, kernel_block, BLOCK, 0), -EFAULT);
	CHECK_EQ(mos_memory_grant(pid + 100, mine, BLOCK, 0), -ESRCH);
	CHECK_EQ(IN_HANDLER(mos_memory_grant, pid, mine, BLOCK, 0), -EPERM);
	CHECK_EQ(IN_HANDLER(mos_memory_revoke, pid, mine), -EPERM);
	for (unsigned int i = 1; i < CONFIG_GRANT_LIMIT; i++) /* chip_init() has taken one */
		CHECK_OK(mos_memory_grant(pid, mine + i * BLOCK, BLOCK, 0));
	CHECK_EQ(mos_memory_grant(pid, mine + BLOCK, BLOCK, 0), -EEXIST);
	CHECK_EQ(mos_memory_grant(pid, mine, BLOCK, 0), -ENOSPC);
	CHECK_OK(mos_task_kill(pid));
	CHECK_OK(mos_memory_grant(MOS_SELF, mine, BLOCK, 0));
}

static int read_disconnect_read(struct mos_stream *stream, uintptr_t address)
{
	CHECK_EQ(chip_load(address), PATTERN);
	CHECK_OK(mos_stream_disconnect(stream));
	note('r');
	return (int)chip_load(address);
}

CASE(stream_lets_its_receiver_read_the_sender_until_it_disconnects)
{
	mos_pid_t sender = actor(MID), writer = actor(MID), reader = actor(MID);
	uint32_t *message = (uint32_t *)task_record(sender).stack_base;
	struct mos_stream *stream = open_stream(sender, reader, 1);

	open_stream(sender, writer, 1);
	CHECK_OK(ASK(sender, store, message, PATTERN));
	check_store_stopped(writer, message);
	check_load_stopped(sender, (void *)task_record(reader).stack_base);
	ASK(reader, read_disconnect_read, stream, message);
	CHECK_EQ(stopped(reader, MOS_FAULT_DATA_ACCESS).detail, (uintptr_t)message);
	CHECK_NOTES("r");
}

static int read_around_then_write(volatile uint32_t *granted)
{
	granted[0] = granted[-1] + granted[BLOCK / 4];
	granted[1] = granted[-1] + PATTERN;
	return 0;
}

CASE(stream_hides_no_grant_within_its_sender)
{
	mos_pid_t sender = actor(MID), receiver = actor(MID);
	uint32_t *granted = (uint32_t *)(task_record(sender).stack_base + BLOCK);

	open_stream(sender, receiver, 1);
	CHECK_OK(ASK(sender, store, granted - 1, 0));
	CHECK_OK(ASK(sender, mos_memory_grant, receiver, granted, BLOCK, MOS_ACCESS_WRITE));
	CHECK_OK(ASK(receiver, read_around_then_write, granted));
	CHECK_EQ(ASK(sender, chip_load, granted + 1), PATTERN);
}

#ifdef CONFIG_HEAP_PRIVATE
CASE(mpu_lets_no_stranger_free_a_private_block)
{
	mos_pid_t owner = actor(MID), other = actor(MID);
	int block = ASK(owner, mos_heap_alloc, 16);

	CHECK_EQ(ASK(other, mos_heap_free, block), -EINVAL);
	open_stream(owner, other, 1);
	CHECK_OK(ASK(other, mos_heap_free, block));
}

CASE(mpu_lets_only_a_grant_to_write_free_a_private_block)
{
	mos_pid_t reader = actor(MID), writer = actor(MID);
	char *block = mos_heap_alloc(BLOCK);
	const char *around = block - (uintptr_t)block % BLOCK;

	CHECK_OK(mos_memory_grant(reader, around, BLOCK, MOS_ACCESS_READ));
	CHECK_OK(mos_memory_grant(writer, around, BLOCK, MOS_ACCESS_WRITE));
	CHECK_EQ(ASK(reader, mos_heap_free, block), -EINVAL);
	CHECK_OK(ASK(writer, mos_heap_free, block));
}
#endif
#endif
