/* The part of start-up that goes with image.lds.S. */
#ifndef ARCH_IMAGE_H
#define ARCH_IMAGE_H

#include <stdint.h>

extern uint32_t mos_data_image[], mos_data_start[], mos_data_end[];
extern uint32_t mos_bss_start[], mos_bss_end[];

/* The pointers are volatile so that these loops do not become calls into the C library. */
static inline void image_set_up_memory(void)
{
	const uint32_t *from = mos_data_image;

	for (volatile uint32_t *word = mos_bss_start; word != mos_bss_end; word++)
		*word = 0;
	for (volatile uint32_t *word = mos_data_start; word != mos_data_end; word++)
		*word = *from++;
	__asm__ volatile("" ::: "memory");
}

#endif
