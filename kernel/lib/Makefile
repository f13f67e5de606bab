obj-y                      += fifo.o format.o printf.o
obj-$(CONFIG_PRINTF_FLOAT) += format_float.o
obj-$(CONFIG_LIBC)         += libc_exit.o libc_malloc.o libc_stdio.o
