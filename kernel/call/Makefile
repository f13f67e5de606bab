obj-$(CONFIG_CALLS_DIRECT)    += direct.o
obj-$(CONFIG_CALLS_PROTECTED) += stubs.o table.o
obj-$(CONFIG_CHECKS)          += check.o
obj-$(CONFIG_IRQ_HANDLERS)    += irq.o
