obj-y                       += console.o
obj-$(CONFIG_FAULT_CONSOLE) += announce.o
obj-$(CONFIG_RESET_CAUSE)   += reset_notice.o
obj-$(CONFIG_LOADER)        += loader_notice.o

ifdef CONFIG_CONSOLE_UART
obj-y                       += buffered.o
else
obj-$(CONFIG_CHIP_AT91SAM7) += at91sam7_dbgu.o
obj-$(CONFIG_CHIP_MPS2)     += mps2_uart.o
endif
