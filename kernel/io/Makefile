obj-y                      += device.o handle.o request.o client.o
obj-$(CONFIG_IO_PROCESSES) += serve.o process.o
