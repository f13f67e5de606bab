obj-y                         += vectors.o switch.o start.o context.o tick.o nvic.o
obj-$(CONFIG_CALLS_PROTECTED) += call.o
obj-$(CONFIG_FAULTS)          += fault.o
obj-$(CONFIG_MPU)             += mpu.o
