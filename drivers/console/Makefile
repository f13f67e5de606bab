obj-y                       += console.o
obj-$(CONFIG_FAULT_CONSOLE) += announce.o
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_dbgu.o
