obj-y += resident.o
