obj-y += empty.o
