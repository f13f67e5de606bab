obj-y                       += pins.o
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_pio.o
obj-$(CONFIG_CHIP_MPS2)     += mps2_fpga_io.o
