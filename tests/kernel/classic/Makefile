obj-y += program.o
