/* A stand-in for real work, which takes a known share of the processor. */
#ifndef APPS_REALTIME_LOAD_H
#define APPS_REALTIME_LOAD_H

#include <stdint.h>

/* Call this first, while no other task is ready. */
void load_calibrate(void);

/* Computes for @us microseconds of the caller's own time, however often it is preempted. */
void load_compute(uint32_t us);

uint32_t load_cycles_to_us(uint32_t cycles);

#endif
