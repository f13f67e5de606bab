/* Where the registers of a switched-out task are kept. */
#ifndef ARCH_CONTEXT_H
#define ARCH_CONTEXT_H

#include <stdint.h>

/* All that an interrupt saves. A switch in a kernel call saves psr, pc, r4 to r11 and lr only. */
struct arch_frame {
	uint32_t psr;
	uint32_t pc;
	uint32_t r[13];
	uint32_t lr;
};

/* Loading the words up to `resume` into registers resumes the task, however it was switched out. */
struct arch_context {
#ifdef CONFIG_SWITCH_IN_LINE
	uint32_t r4;
#endif
	void *sp;
	void (*resume)(void);
#ifdef CONFIG_CONTEXT_TCB
	struct arch_frame frame;
#endif
};

#ifdef CONFIG_CONTEXT_TCB
#define ARCH_FRAME_RESERVE 0
#else
#define ARCH_FRAME_RESERVE sizeof(struct arch_frame)
#endif

#ifdef CONFIG_CALLS_DIRECT
#define ARCH_STACK_RESERVE (ARCH_FRAME_RESERVE + CONFIG_DIRECT_CALL_STACK)
#else
#define ARCH_STACK_RESERVE ARCH_FRAME_RESERVE
#endif

#endif
