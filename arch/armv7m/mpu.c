/*
 * Confining tasks with the MPU's eight regions. Where two overlap, the higher number decides.
 *
 * Five are always loaded. The other three cache what the running task has been lent: they start
 * empty after each switch and are filled as it faults, so it may hold any number of grants.
 */
#include "arch/armv7m/port.h"
#include <chip/memory.h>

enum {
	LOANS = 3, /* as many granules as one instruction can touch */
	FLASH = LOANS,
	UP_TO_APP_DATA,    /* opens SRAM from its start */
	UP_TO_KERNEL_DATA, /* closes the first part of that again */
	OWN,               /* and the next */
};

#define PARTS 8
#define DATA (MPU_MEMORY | MPU_NO_CODE)

#define DEVICES_START 0x40000000u
#define DEVICES_END 0x60000000u

static struct {
	struct arch_mpu_region region[LOANS];
	unsigned int next;
} loans MOS_KERNEL_BSS;

/* Return: the region around @address, with those parts of size @unit on that lie in the range. */
static struct arch_mpu_region cover(uintptr_t address, uint32_t unit, uintptr_t start,
				    uintptr_t end, uint32_t rights)
{
	struct arch_mpu_region region = {
		.base = address & -(PARTS * unit),
		.attributes = MPU_REGION_ON | MPU_SIZE(__builtin_ctz(PARTS * unit)) | rights,
	};

	for (unsigned int part = 0; part < PARTS; part++) {
		uintptr_t from = region.base + part * unit;

		if (from < start || from + unit > end)
			region.attributes |= MPU_PART_OFF(part);
	}
	return region;
}

/* The region is off meanwhile, so that no mixture of old and new is ever in force. */
static void load(unsigned int number, struct arch_mpu_region region)
{
	MPU->number = number;
	MPU->attributes = 0;
	MPU->base = region.base;
	MPU->attributes = region.attributes;
}

static void load_fixed(unsigned int number, uintptr_t start, uintptr_t end, uint32_t rights)
{
	load(number, cover(start, ARCH_FENCE_UNIT(end - start), start, end, rights));
}

void armv7m_mpu_start(void)
{
	load_fixed(FLASH, CHIP_FLASH_START, (uintptr_t)mos_rom_end, MPU_MEMORY | MPU_ALL_READ);
	load_fixed(UP_TO_APP_DATA, CHIP_SRAM_START, (uintptr_t)mos_app_data_end,
		   DATA | MPU_TASK_WRITES);
	load_fixed(UP_TO_KERNEL_DATA, CHIP_SRAM_START, (uintptr_t)mos_app_data_start,
		   DATA | MPU_TASK_NONE);
	MPU->control = MPU_ON;
	core_synchronise();
}

void arch_fence_init(struct arch_context *context, uintptr_t start, uintptr_t end)
{
	uint32_t unit = ARCH_FENCE_UNIT(end - start);

	context->fence[0] = cover(start, unit, start, end, DATA | MPU_TASK_WRITES);
	context->fence[1] = cover(end - 1, unit, start, end, DATA | MPU_TASK_WRITES);
}

void arch_forget_loans(void)
{
	for (unsigned int i = 0; i < LOANS; i++) {
		if (loans.region[i].attributes) {
			loans.region[i] = (struct arch_mpu_region){0};
			load(i, loans.region[i]);
		}
	}
	core_synchronise();
}

void armv7m_mpu_enter(const struct arch_context *context)
{
	load(OWN, context->fence[0]);
	load(OWN + 1, context->fence[1]);
	arch_forget_loans();
}

void armv7m_mpu_check_stack(const struct arch_frame *frame)
{
	const struct mos_task *task = kernel.current;
	uintptr_t sp = (uintptr_t)frame - ARCH_BELOW_FRAME;

	if (unlikely(sp < (uintptr_t)task->fence_start ||
		     (uintptr_t)(frame + 1) > (uintptr_t)task->fence_end))
		kernel_fault(MOS_FAULT_STACK_OVERFLOW, frame->pc, sp, true);
}

bool arch_is_device(uintptr_t start, uintptr_t end)
{
	return start >= DEVICES_START && end <= DEVICES_END;
}

/* Return: the largest size of part with which the one that holds @address stays within @loan. */
static uint32_t largest_unit(uintptr_t address, const struct kernel_loan *loan)
{
	uint32_t unit = ARCH_MPU_GRANULE;

	for (uint32_t next = 2 * unit; next <= (DEVICES_END - DEVICES_START) / PARTS; next *= 2) {
		if ((address & -next) < loan->start || (address & -next) + next > loan->end)
			break;
		unit = next;
	}
	return unit;
}

bool armv7m_mpu_admit(uintptr_t address)
{
	struct kernel_loan loan;

	if (!kernel_find_loan(address, &loan))
		return false;

	uint32_t rights = (arch_is_device(loan.start, loan.end) ? MPU_DEVICE | MPU_NO_CODE : DATA) |
			  (loan.writable ? MPU_TASK_WRITES : MPU_TASK_READS);
	struct arch_mpu_region region =
		cover(address, largest_unit(address, &loan), loan.start, loan.end, rights);

	for (unsigned int i = 0; i < LOANS; i++) {
		if (loans.region[i].base == region.base &&
		    loans.region[i].attributes == region.attributes)
			return false; /* so it wrote what it may only read */
	}
	loans.region[loans.next] = region;
	load(loans.next, region);
	loans.next = (loans.next + 1) % LOANS;
	core_synchronise();
	return true;
}
