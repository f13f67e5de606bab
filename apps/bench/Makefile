obj-y += bench.o workloads.o
