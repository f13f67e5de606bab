obj-y += tiny.o
ccflags-y += -DVERSION=$(program-version)
