/* One fixed clock drives the core and the peripherals. */
#ifndef CHIP_CLOCK_H
#define CHIP_CLOCK_H

#define MASTER_CLOCK_HZ 25000000u
#define ARCH_CLOCK_NUMERATOR MASTER_CLOCK_HZ
#define ARCH_CLOCK_DENOMINATOR 1u

#endif
