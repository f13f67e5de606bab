obj-y                      += start.o tick.o
obj-$(CONFIG_IRQ_HANDLERS) += aic.o
obj-$(CONFIG_IO)           += peripheral.o
