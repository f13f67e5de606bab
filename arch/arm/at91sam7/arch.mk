arch-cflags := -mcpu=arm7tdmi -mthumb-interwork $(if $(CONFIG_ISA_THUMB),-mthumb,-marm)
arch-includes := arch/arm/include arch/arm/at91sam7/include
arch-ldscript := arch/arm/at91sam7/mos.lds.S
arch-offsets := arch/arm/offsets.c
