obj-y += mixed.o
