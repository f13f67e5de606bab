obj-y += main.o phase.o quiet.o wraps.o interrupts.o
obj-y += messages.o units.o lives.o memory.o clocks.o devices.o
ccflags-y += -I.
