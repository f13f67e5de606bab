# The support code is built apart from the rest, so that the compiler cannot see through it.
ccflags-y := -fno-lto

obj-y                       += runner.o actors.o cases/
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7.o any_arm.o
obj-$(CONFIG_CHIP_MPS2)     += mps2.o any_arm.o

CFLAGS_at91sam7.o := -marm
CFLAGS_any_arm.o := $(if $(CONFIG_CHIP_AT91SAM7),-marm)
