obj-y                      += fifo.o format.o list.o printf.o
obj-$(CONFIG_PRINTF_FLOAT) += format_float.o
obj-$(CONFIG_LIBC)         += libc_exit.o libc_malloc.o libc_stdio.o
obj-$(CONFIG_OPTIMIZE_SIZE) += small_string.o

# Calls to these appear after LTO has chosen what to keep, and their loops must stay loops.
CFLAGS_small_string.o := -fno-lto -ffreestanding -fno-tree-loop-distribute-patterns

# LTO must keep the C library's entry points in case they are called. Built like this, they and
# the formatter leave nothing behind when the linker finds that they are not.
$(foreach file,format format_float libc_exit libc_stdio printf,\
	$(eval CFLAGS_$(file).o := -fno-lto -fdata-sections))
