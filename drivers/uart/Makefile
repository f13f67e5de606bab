obj-y                       += uart.o
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_uart.o
obj-$(CONFIG_CHIP_MPS2)     += mps2_uart.o
