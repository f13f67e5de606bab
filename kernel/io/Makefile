obj-y                      += device.o handle.o request.o client.o interrupt.o
obj-$(CONFIG_IO_PROCESSES) += serve.o process.o
