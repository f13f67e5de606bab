/* From reset to the kernel, and what else belongs to the core as a whole. */
#include "arch/armv7m/port.h"
#include "arch/image.h"
#include <chip/counter.h>

extern const uint32_t armv7m_vectors[];

void armv7m_start(void)
{
	chip_counter_start();
	image_set_up_memory();
	SCB->vectors = (uintptr_t)armv7m_vectors;
	/* The first lets a panic leave nested handlers through arch_leave_task(). */
	SCB->configuration = SCB_THREAD_UNDER_HANDLERS | SCB_TASKS_MAY_TRIGGER | SCB_ALIGN_FRAMES;
	SCB->call_priority = CORE_SWITCH_PRIORITY;
	SCB->switch_priority = CORE_SWITCH_PRIORITY;
	SCB->tick_priority = CORE_PRIORITY(0);
	/* Taken as a hard fault, a stack overflow would lock the core up. */
	SCB->handlers = SCB_ENABLE_FAULTS;
	if (IS_ENABLED(CONFIG_MPU))
		armv7m_mpu_start();
	arch_leave_task(kernel_start);
}

void arch_idle(void)
{
	if (IS_ENABLED(CONFIG_POWER_STOPS_CORE))
		__asm__ volatile("wfi");
}

void arch_reset(void)
{
	core_synchronise();
	SCB->reset = SCB_RESET_SYSTEM;
	for (;;)
		core_synchronise();
}

uint32_t arch_swap(volatile uint32_t *word, uint32_t value)
{
	return __atomic_exchange_n(word, value, __ATOMIC_SEQ_CST);
}
