/*
 * The device "alarm" (CONFIG_ALARM): commands for mos_io_control().
 *
 * Each handle is one alarm, driven by the tick's timer. Reading gives a uint32_t: how often it
 * has gone off since the last read. Each command forgets what has not been read.
 */
#ifndef MOS_ALARM_H
#define MOS_ALARM_H

enum mos_alarm_command {
	MOS_ALARM_EVERY = 0x30, /* so many ticks, without drift */
	MOS_ALARM_ONCE,         /* in so many ticks */
	MOS_ALARM_STOP,
};

#endif
