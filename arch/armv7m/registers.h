/* The registers that every ARMv7-M core has. */
#ifndef ARMV7M_REGISTERS_H
#define ARMV7M_REGISTERS_H

#include <stddef.h>
#include <stdint.h>

struct systick {
	uint32_t control, reload;
	uint32_t value; /* a write makes it start again from `reload` */
};

#define SYSTICK ((volatile struct systick *)0xe000e010)
#define SYSTICK_RUN 7u /* enabled, interrupting, on the core's clock */
#define SYSTICK_MAX_RELOAD 0xffffffu

/* A bit for each source in the first four; writing 1s acts on those sources. */
struct nvic {
	uint32_t enable[32], disable[32], pend[32], unpend[32];
	uint32_t active[64];
	uint8_t priority[240];
};
_Static_assert(offsetof(struct nvic, priority) == 0x300, "NVIC");

#define NVIC ((volatile struct nvic *)0xe000e100)
#define NVIC_TRIGGER (*(volatile uint32_t *)0xe000ef00) /* takes the number of a source */

struct system_control {
	uint32_t id, state, vectors, reset, sleep, configuration;
	uint8_t fault_priority[7], call_priority, reserved[2], switch_priority, tick_priority;
	uint32_t handlers;
	uint32_t fault_status; /* writing 1s clears them */
	uint32_t hard_fault_status, debug_status;
	uint32_t mpu_fault_address, bus_fault_address;
};
_Static_assert(offsetof(struct system_control, bus_fault_address) == 0x38, "SCB");

#define SCB ((volatile struct system_control *)0xe000ed00)
#define SCB_UNPEND_TICK (1u << 25) /* in state */
#define SCB_RESET_SYSTEM (0x05fau << 16 | 1u << 2)

#define SCB_THREAD_UNDER_HANDLERS (1u << 0) /* in configuration */
#define SCB_TASKS_MAY_TRIGGER (1u << 1)
#define SCB_ALIGN_FRAMES (1u << 9)

#define SCB_PENDING_FAULTS_AND_CALL (15u << 12) /* in handlers */
#define SCB_ENABLE_FAULTS (7u << 16)

#define FAULT_MPU_FETCH (1u << 0)
#define FAULT_MPU_DATA (1u << 1)
#define FAULT_MPU_FRAME (3u << 3)
#define FAULT_MPU_HAS_ADDRESS (1u << 7)
#define FAULT_BUS_FETCH (1u << 8)
#define FAULT_BUS_DATA (3u << 9)
#define FAULT_BUS_FRAME (3u << 11)
#define FAULT_BUS_HAS_ADDRESS (1u << 15)
#define FAULT_NOT_THUMB (1u << 17)
#define FAULT_MISALIGNED (1u << 24)

struct mpu {
	uint32_t type, control;
	uint32_t number, base, attributes; /* the last two are those of region `number` */
};

#define MPU ((volatile struct mpu *)0xe000ed90)
#define MPU_ON 5u /* and privileged code may use whatever no region covers */

#define MPU_REGION_ON (1u << 0)
#define MPU_SIZE(log2) (((log2)-1) << 1)
#define MPU_PART_OFF(part) (1u << 8 << (part))
#define MPU_DEVICE (5u << 16)
#define MPU_MEMORY (6u << 16)
#define MPU_TASK_NONE (1u << 24)
#define MPU_TASK_READS (2u << 24)
#define MPU_TASK_WRITES (3u << 24)
#define MPU_ALL_READ (6u << 24)
#define MPU_NO_CODE (1u << 28)

/* Waits until a write to one of these registers has taken effect. */
static inline void core_synchronise(void)
{
	__asm__ volatile("dsb; isb" ::: "memory");
}

#endif
