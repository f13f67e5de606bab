obj-y += footprint.o
