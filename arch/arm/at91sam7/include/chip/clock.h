/* The master clock: the board's crystal, through the PLL and the prescaler. */
#ifndef CHIP_CLOCK_H
#define CHIP_CLOCK_H

#define CRYSTAL_HZ 18432000u
#define PLL_MULTIPLIER 73u
#define PLL_DIVIDER 14u

#ifdef CONFIG_CLOCK_24MHZ
#define PRESCALER_LOG2 2u
#else
#define PRESCALER_LOG2 1u
#endif

#define ARCH_CLOCK_NUMERATOR (CRYSTAL_HZ * PLL_MULTIPLIER)
#define ARCH_CLOCK_DENOMINATOR (PLL_DIVIDER << PRESCALER_LOG2)
#define MASTER_CLOCK_HZ (ARCH_CLOCK_NUMERATOR / ARCH_CLOCK_DENOMINATOR) /* rounded down */

#endif
