obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_led.o
obj-$(CONFIG_CHIP_MPS2)     += mps2_led.o
