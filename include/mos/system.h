/* The board as a whole. */
#ifndef MOS_SYSTEM_H
#define MOS_SYSTEM_H

/* Resets the core and the peripherals; it does not return. Context: any. */
int mos_system_reset(void);

#endif
