obj-y                      += start.o tick.o
obj-$(CONFIG_IRQ_HANDLERS) += aic.o
