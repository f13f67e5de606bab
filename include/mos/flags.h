/* Event flags (CONFIG_FLAGS): 31 bits that tasks wait on. */
#ifndef MOS_FLAGS_H
#define MOS_FLAGS_H

#include <mos/private/object.h>

#define MOS_FLAGS_MASK 0x7fffffffu

/* The mode of a wait: ANY or ALL, to which CLEAR may be added. */
#define MOS_FLAGS_ANY 0u
#define MOS_FLAGS_ALL 1u
#define MOS_FLAGS_CLEAR 2u /* take the bits, so that less urgent waiters do not see them */

/* Opaque. */
struct mos_flags {
	MOS_SEAL
	uint32_t bits;
	struct mos_list waiters;
};

/* Defines flags, all clear, with the handle &name. */
#define MOS_FLAGS_DEFINE(name)                                                                     \
	struct mos_flags name MOS_KERNEL_DATA = {.bits = 0, MOS_SEAL_INIT(name, MOS_KIND_FLAGS)}

/**
 * mos_flags_wait() - wait until any or all of @bits, which are not 0, are set
 *
 * Context: any.
 * Return: those of @bits that were set.
 */
int mos_flags_wait(struct mos_flags *flags, uint32_t bits, unsigned int mode, mos_ticks_t timeout);

/* Sets @bits and wakes every waiter that this satisfies, most urgent first. Context: any. */
int mos_flags_set(struct mos_flags *flags, uint32_t bits);

/* Clears @bits, which may be 0. Context: any. Return: all the flags as they were before. */
int mos_flags_clear(struct mos_flags *flags, uint32_t bits);

/* Makes flags (CONFIG_OBJECT_CREATE). Context: a task. Return: 0 or -ENOMEM. */
int mos_flags_create(struct mos_flags **flags);

/* Frees created flags. Context: a task. Return: 0, or -EBUSY while a task waits on them. */
int mos_flags_delete(struct mos_flags *flags);

#endif
