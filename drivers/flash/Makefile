obj-y                       += flash.o
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_efc.o
