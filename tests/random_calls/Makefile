obj-y += supervisor.o caller.o arguments.o
ccflags-y += -I.
