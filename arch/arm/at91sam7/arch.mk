arch-cflags := -mcpu=arm7tdmi -mthumb-interwork $(if $(CONFIG_ISA_THUMB),-mthumb,-marm)
arch-includes := arch/arm/include arch/arm/at91sam7/include
arch-ldscript := arch/arm/at91sam7/mos.lds.S
arch-offsets := arch/arm/offsets.c
arch-loadable-cflags := -fPIE -msingle-pic-base -mpic-register=r9 -mno-pic-data-is-text-relative
arch-loadable-ldscript := arch/arm/loadable.lds
