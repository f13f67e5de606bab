obj-y += prober.o
