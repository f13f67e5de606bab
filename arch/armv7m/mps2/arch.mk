arch-cflags := -mcpu=cortex-m3 -mthumb
arch-includes := arch/armv7m/include arch/armv7m/mps2/include
arch-ldscript := arch/armv7m/mos.lds.S
arch-offsets := arch/armv7m/offsets.c
