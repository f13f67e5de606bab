obj-y += random_calls.o
