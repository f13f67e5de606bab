obj-y += counter.o
ccflags-y += -DVERSION=$(program-version)
