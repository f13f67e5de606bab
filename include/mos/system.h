/* The board as a whole. */
#ifndef MOS_SYSTEM_H
#define MOS_SYSTEM_H

/* Lets buffered output finish, then resets the core and the peripherals. Context: any. */
int mos_system_reset(void);

enum mos_reset_cause {
	MOS_RESET_POWER_UP,
	MOS_RESET_WATCHDOG,
	MOS_RESET_SOFTWARE,
	MOS_RESET_PIN,
	MOS_RESET_BROWN_OUT,
};

/* Return: the enum mos_reset_cause of this boot (CONFIG_RESET_CAUSE). Context: any. */
int mos_system_reset_cause(void);

#endif
