obj-y                      += start.o system.o tick.o
obj-$(CONFIG_IRQ_HANDLERS) += aic.o
