obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_peripheral.o
