obj-y += main.o serial.o pins.o process.o power.o
