obj-y += waiters.o
