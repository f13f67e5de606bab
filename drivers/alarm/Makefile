obj-y += alarm.o
