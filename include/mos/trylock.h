/* Try-locks: one word of the application's, with no owner and no waiting. Context: any. */
#ifndef MOS_TRYLOCK_H
#define MOS_TRYLOCK_H

#include <mos/types.h>

/* Zero is taken; anything else is open. */
typedef volatile uint32_t mos_trylock_t;

#define MOS_TRYLOCK_OPEN 1

/* Return: 0 with the lock taken, or -EBUSY. */
int mos_trylock_take(mos_trylock_t *lock);

int mos_trylock_release(mos_trylock_t *lock);

#endif
