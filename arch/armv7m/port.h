/* Between the files of the ARMv7-M port. */
#ifndef ARMV7M_PORT_H
#define ARMV7M_PORT_H

#include "arch/armv7m/registers.h"
#include "kernel/compiler.h"
#include "kernel/port.h"

#define SVC_BYTES 2

/* Whose registers are in the core, or NULL. In a switch it lags behind kernel.current. */
extern struct mos_task *armv7m_running;

/* ---- Called from assembly, masked ---- */

_Noreturn void armv7m_start(void);
void armv7m_dispatch(unsigned int exception);

/* Makes @task the running one, but for its registers. Return: where those are. */
struct arch_context *armv7m_enter(struct mos_task *task);

/* Return: whether the caller is to be switched out. */
bool armv7m_serve_call(struct arch_frame *frame);

/* Returns only if the instruction can be tried again. */
void armv7m_serve_fault(const struct arch_frame *frame, bool in_task);
_Noreturn void armv7m_bad_call(const struct arch_frame *frame);

/* ---- tick.c ---- */

void armv7m_tick(void);

/* ---- mpu.c ---- */

void armv7m_mpu_start(void);
void armv7m_mpu_enter(const struct arch_context *context);

/* The kernel is about to write below @frame: faults unless that is the running task's stack. */
void armv7m_mpu_check_stack(const struct arch_frame *frame);

/* Return: whether the running task has now been let in to @address, which it had been refused. */
bool armv7m_mpu_admit(uintptr_t address);

#endif
