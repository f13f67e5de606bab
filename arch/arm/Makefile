obj-y                         += vectors.o switch.o context.o
obj-$(CONFIG_CALLS_PROTECTED) += syscall.o
obj-$(CONFIG_FAULTS)          += fault.o
obj-$(CONFIG_LOADER)          += loaded.o
obj-$(CONFIG_CHIP_AT91SAM7)   += at91sam7/
