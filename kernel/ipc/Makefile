obj-$(CONFIG_QUEUE)   += queue.o
obj-$(CONFIG_STREAMS) += stream_connection.o stream_transfer.o
