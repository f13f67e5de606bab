obj-y += sweep.o waiting.o owning.o
