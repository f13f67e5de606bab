/* Where the registers of a switched-out task are kept. */
#ifndef ARCH_CONTEXT_H
#define ARCH_CONTEXT_H

#include <stdbool.h>
#include <stdint.h>

/* What the core itself pushes at an exception, under either policy. */
struct arch_frame {
	uint32_t r[4];
	uint32_t r12, lr, pc, psr;
};

/* A region of the MPU, as its two registers take it. */
struct arch_mpu_region {
	uint32_t base, attributes;
};

struct arch_context {
	struct arch_frame *frame;
#ifdef CONFIG_CONTEXT_TCB
	uint32_t r4_to_r11[8]; /* under the other policy they lie just below the frame */
#endif
#ifdef CONFIG_CALLS_PROTECTED
	bool in_call; /* so its r0 is to become wait.result */
#endif
#ifdef CONFIG_MPU
	struct arch_mpu_region fence[2];
#endif
};

#ifdef CONFIG_CONTEXT_TCB
#define ARCH_BELOW_FRAME 0
#else
#define ARCH_BELOW_FRAME 32
#endif

/* The core may skip a word to align the frame. */
#define ARCH_FRAME_RESERVE (8 + sizeof(struct arch_frame) + ARCH_BELOW_FRAME)

#ifdef CONFIG_CALLS_DIRECT
#define ARCH_STACK_RESERVE (ARCH_FRAME_RESERVE + CONFIG_DIRECT_CALL_STACK)
#else
#define ARCH_STACK_RESERVE ARCH_FRAME_RESERVE
#endif

/* A region of the MPU has eight equal parts, so two of them span any eight such units. */
#define ARCH_MPU_GRANULE 32
#define ARCH_FENCE_UNIT(bytes) (1u << (29 - __builtin_clz(((bytes)-1) | 255)))

#endif
