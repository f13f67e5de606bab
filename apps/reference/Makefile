obj-y += reference.o
