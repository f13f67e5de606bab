obj-y += main.o tasks.o objects.o devices.o statistics.o
