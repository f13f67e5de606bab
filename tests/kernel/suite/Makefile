# The support code is built apart from the rest, so that the compiler cannot see through it.
ccflags-y := -fno-lto

obj-y                       += runner.o actors.o cases/
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7.o
obj-$(CONFIG_CHIP_MPS2)     += mps2.o

CFLAGS_at91sam7.o := -marm
