obj-y += main.o crowd.o waiting.o owning.o memory.o services.o
